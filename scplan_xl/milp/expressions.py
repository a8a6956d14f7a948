"""Provides immutable linear expressions that are written as in PuLP, at a fraction of its time and memory."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple, cast, final


class Condition(NamedTuple):
    """States that excess ≤ 0, excess ≥ 0 or excess = 0."""

    excess: Sum
    sense: Literal["<=", ">=", "=="]


class _Arithmetic:
    __slots__ = ()
    __array_ufunc__ = None  # so that a NumPy number on the left hands over to us

    def __mul__(self, factor: float) -> Sum:
        raise NotImplementedError

    def __rmul__(self, factor: float) -> Sum:
        return self.__mul__(factor)

    def __truediv__(self, divisor: float) -> Sum:
        return self.__mul__(1 / divisor)

    def __neg__(self) -> Sum:
        return self.__mul__(-1.0)

    def __add__(self, other: Expression) -> Sum:
        return _combined(self, 1.0, other)

    __radd__ = __add__

    def __sub__(self, other: Expression) -> Sum:
        return _combined(self, -1.0, other)

    def __rsub__(self, other: Expression) -> Sum:
        return _combined(other, -1.0, self)

    def __le__(self, other: Expression) -> Condition:
        return Condition(_combined(self, -1.0, other), "<=")

    def __ge__(self, other: Expression) -> Condition:
        return Condition(_combined(self, -1.0, other), ">=")

    def __eq__(self, other: Expression) -> Condition:  # type: ignore[override]
        return Condition(_combined(self, -1.0, other), "==")

    __hash__ = object.__hash__


@final
class Variable(_Arithmetic):
    __slots__ = ("column",)

    def __init__(self, column: int) -> None:
        self.column = column

    def __mul__(self, factor: float) -> Sum:
        return Sum({self.column: float(factor)} if factor else {}, 0.0)

    __rmul__ = __mul__


@final
class Sum(_Arithmetic):
    """Stands for constant + Σ factor × variable. A negative column is the change of a Param; see Model."""

    __slots__ = ("constant", "factors")

    def __init__(self, factors: dict[int, float], constant: float) -> None:
        self.factors = factors  # by column
        self.constant = constant

    def __mul__(self, factor: float) -> Sum:
        factor = float(factor)
        factors = {column: own * factor for column, own in self.factors.items()} if factor else {}
        return Sum(factors, self.constant * factor if self.constant else 0.0)

    def __bool__(self) -> bool:
        return bool(self.factors or self.constant)


Expression = Variable | Sum | float


def as_sum(expression: Expression) -> Sum:
    if type(expression) is Sum:
        return expression
    return Sum({expression.column: 1.0}, 0.0) if type(expression) is Variable else Sum({}, float(expression))


def _combined(left: _Arithmetic | float, sign: float, right: _Arithmetic | float) -> Sum:
    first = left if type(left) is Sum else as_sum(cast("Expression", left))
    if type(right) is Variable:
        factors = first.factors.copy()
        factors[right.column] = factors.get(right.column, 0.0) + sign
        return Sum(factors, first.constant)
    if type(right) is not Sum:
        return Sum(first.factors, first.constant + sign * float(cast("float", right)))
    factors = first.factors.copy()
    for column, factor in right.factors.items():
        factors[column] = factors.get(column, 0.0) + sign * factor
    return Sum(factors, first.constant + sign * right.constant)


def weighted(terms: Iterable[tuple[float, Expression]]) -> Sum:
    """Returns Σ weight × term, without making an expression for each product."""
    factors: dict[int, float] = {}
    so_far, constant = factors.get, 0.0
    for weight, term in terms:
        if type(term) is Variable:
            factors[term.column] = so_far(term.column, 0.0) + weight
        elif type(term) is Sum:
            constant += weight * term.constant if term.constant else 0.0
            for column, factor in term.factors.items():
                factors[column] = so_far(column, 0.0) + weight * factor
        else:
            constant += weight * float(term)
    return Sum(factors, constant)


def balanced(left: Iterable[Expression], right: Iterable[Expression]) -> Condition:
    """Returns Σ left = Σ right, in one pass. Most constraints of a large model are such balances."""
    excess = total(left)
    factors = excess.factors
    for term in right:
        if type(term) is Variable:
            factors[term.column] = factors.get(term.column, 0.0) - 1.0
        elif type(term) is Sum:
            excess.constant -= term.constant
            for column, factor in term.factors.items():
                factors[column] = factors.get(column, 0.0) - factor
        else:
            excess.constant -= float(term)
    return Condition(excess, "==")


def total(terms: Iterable[Expression]) -> Sum:
    factors: dict[int, float] = {}
    so_far, constant = factors.get, 0.0
    for term in terms:
        if type(term) is Variable:
            factors[term.column] = so_far(term.column, 0.0) + 1.0
        elif type(term) is Sum:
            constant += term.constant
            for column, factor in term.factors.items():
                factors[column] = so_far(column, 0.0) + factor
        else:
            constant += float(term)
    return Sum(factors, constant)
