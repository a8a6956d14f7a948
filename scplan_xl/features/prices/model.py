"""Prices, and what deliveries earn at them.

    lowest ≤ price ≤ highest,    |price − the market's price before it| ≤ Max price step
    wanted = curve(price),       revenue = price × delivered

The last two are not linear, and go to the model as relations. Where goods fetch a later price than that of their
order, a valid inequality bounds what the relaxation can gain by delivering late:

    revenue of a row ≤ its own price × all it gets + Σ the most the price can have risen × delivered then

A second one pools the rows:  Σ revenue at one price = the price × Σ delivered at it.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...milp.keys import Key
from ...milp.model import Expression, Variable, total
from ...milp.relations import BilinearTerm, Sale
from ...planners.periods.builder import ModelBuilder, Value
from ..demand.model.backlog import market_key
from .records import Price, PriceRule

# Deliveries by period of payment, which is None past the horizon or without a cash plan.
_Parts = dict[int | None, list[Expression]]


class _Revenue(NamedTuple):
    """The amount that one row of demand earns at one price, and the quantity that earns it."""

    amount: Expression
    quantity: Expression


@dataclass(frozen=True, eq=False)
class _PriceVariable:
    """A price that the plan decides."""

    variable: Variable
    rule: PriceRule
    market: tuple[PriceRule, ...]
    place: int  # of the rule in the market
    period: int  # in which it is set

    def rise_to(self, later: _PriceVariable) -> float:
        """Returns the most that Max price step lets the price rise from this one to a later one."""
        return sum(rule.step for rule in self.market[self.place + 1 : later.place + 1])


class Prices:
    """Adds the price variables, and posts the revenue of the deliveries that demand hands to it."""

    def __init__(self, builder: ModelBuilder) -> None:
        self._builder = builder
        self._prices: list[_PriceVariable | float] = [row.price for row in builder.case.demand]
        self._revenues: dict[_PriceVariable, list[_Revenue]] = defaultdict(list)
        for market in builder.case.markets.prices:
            self._add_market(market)
        builder.readers.append(self._read)

    def _add_market(self, market: tuple[PriceRule, ...]) -> None:
        model = self._builder.model
        variables = [model.variable("price", rule.highest, rule.lowest, **self._key(rule)) for rule in market]
        for place, (rule, variable) in enumerate(zip(market, variables, strict=True)):
            period = self._builder.case.demand[rule.demand[0]].period
            price = _PriceVariable(variable, rule, market, place, period) if rule.lowest < rule.highest else rule.lowest
            for position in rule.demand:
                self._prices[position] = price
        for rule, (before, after) in zip(market[1:], pairwise(variables), strict=True):
            if rule.step < math.inf:
                model.require("price_rise", after - before <= rule.step, **self._key(rule))
                model.require("price_fall", before - after <= rule.step, **self._key(rule))

    def _key(self, rule: PriceRule) -> Key:
        first = self._builder.case.demand[rule.demand[0]]
        return market_key(first) | {"period": first.period}

    def _read(self, value: Value) -> Iterator[Price]:
        for position, (row, price) in enumerate(zip(self._builder.case.demand, self._prices, strict=True)):
            if row.curve and isinstance(price, _PriceVariable):
                yield Price(position, min(max(value(price.variable), price.rule.lowest), price.rule.highest))
            elif row.curve and not isinstance(price, _PriceVariable):
                yield Price(position, price)

    def wanted(self, position: int) -> Expression:
        """Returns the quantity demanded: a number, or a new variable that `sell` ties to the price."""
        row, price = self._builder.case.demand[position], self._prices[position]
        if row.curve is None:
            return row.quantity
        if isinstance(price, _PriceVariable):
            most, least = row.curve.at(price.rule.lowest), row.curve.at(price.rule.highest)
            return self._builder.model.variable("wanted", most, least, **market_key(row), period=row.period)
        return row.curve.at(price)

    def sell(self, position: int, wanted: Expression, delivered: Mapping[int, Sequence[Expression]]) -> None:
        """Posts the revenue of a row, from its deliveries by period."""
        builder, case = self._builder, self._builder.case
        row, own = case.demand[position], self._prices[position]
        terms = case.customer(row.customer).payment_terms
        if not case.markets.prices and not case.markets.quoted:  # the usual case, which needs none of the rest
            for period, parts in delivered.items():
                for part in parts:
                    builder.cash.sell(row.price, part, builder.calendar.landing(period, terms) if case.cash else None)
            return
        by_price: dict[_PriceVariable, _Parts] = defaultdict(lambda: defaultdict(list))
        for period, parts in delivered.items():
            price = self._prices[case.markets.priced_by(case.demand, position, period)]
            paid_in = builder.calendar.landing(period, terms)
            if isinstance(price, _PriceVariable):
                by_price[price][paid_in if case.cash else None] += parts
            else:
                for part in parts:
                    builder.cash.sell(price, part, paid_in)

        at_own = by_price.pop(own, {}) if isinstance(own, _PriceVariable) else {}
        later = {price: self._receipts(price, parts, row.quantity) for price, parts in by_price.items()}
        for price, amount in later.items():
            self._revenues[price].append(_Revenue(amount, total(_flattened(by_price[price]))))
        if not isinstance(own, _PriceVariable):
            return
        alone = len(own.rule.demand) == 1 and all(rule.step == math.inf for rule in own.market[own.place :][:2])
        revenue = self._sale(position, own, wanted, _flattened(at_own), clears=alone and not case.markets.quoted)
        self._revenues[own].append(_Revenue(revenue, total(_flattened(at_own))))
        if len(at_own) > 1:
            builder.model.require("paid", revenue == self._receipts(own, at_own, row.quantity), **self._key(own.rule))
        else:
            builder.cash.sell(1.0, revenue, next(iter(at_own), None))

        if near := [price for price in later if own.rise_to(price) < price.rule.highest - own.rule.lowest]:
            late = {price: total(_flattened(by_price[price])) for price in near}
            ordered = self._sale(position, own, wanted, [*_flattened(at_own), *late.values()])
            gain = total(own.rise_to(price) * quantity for price, quantity in late.items())
            earned = revenue + total(later[price] for price in near)
            builder.model.require("price_gain", earned <= ordered + gain, **self._key(own.rule))

    def pool(self) -> None:
        """Adds the pooled revenue of each price, so that limited supply bounds it in a relaxation. Call it last."""
        model = self._builder.model
        for price, revenues in self._revenues.items():
            if len(revenues) > len(price.rule.demand):  # otherwise no late delivery is paid at this price
                parts = [revenue.quantity for revenue in revenues]
                amount, quantity = self._terms(price, parts, model.most(total(parts)))
                columns = amount.column, price.variable.column, quantity.column
                model.relations.append(BilinearTerm(*columns, income=True, pooled=True, period=price.period))
                earned = total(revenue.amount for revenue in revenues)
                model.require("pooled_revenue", earned == amount, **self._key(price.rule))

    def _terms(self, price: _PriceVariable, parts: list[Expression], most: float) -> tuple[Variable, Variable]:
        """Returns variables for a revenue and for the quantity that earns it, which is the sum of `parts`."""
        model, key = self._builder.model, self._key(price.rule)
        if len(parts) == 1 and isinstance(parts[0], Variable):
            quantity = parts[0]
        else:
            quantity = model.variable("sold", most, **key)
            model.require("sold", quantity == total(parts), **key)
        return model.variable("revenue", price.rule.highest * most, **key), quantity

    def _sale(
        self, position: int, price: _PriceVariable, wanted: Expression, parts: list[Expression], clears: bool = False
    ) -> Expression:
        """Returns a row's revenue at its own price, and ties that price to `wanted` by the demand curve."""
        row = self._builder.case.demand[position]
        assert row.curve and isinstance(wanted, Variable)
        amount, quantity = self._terms(price, parts, row.quantity)
        columns = amount.column, price.variable.column, quantity.column, wanted.column
        self._builder.model.relations.append(Sale(*columns, row.curve, clears, price.period))
        return amount

    def _receipts(self, price: _PriceVariable, by_payment: _Parts, most: float) -> Expression:
        """Posts price × quantity for each period of payment, and returns the sum."""
        amounts = []
        for paid_in, parts in by_payment.items():
            amount, quantity = self._terms(price, parts, most)
            columns = amount.column, price.variable.column, quantity.column
            self._builder.model.relations.append(BilinearTerm(*columns, income=True, period=price.period))
            self._builder.cash.sell(1.0, amount, paid_in)
            amounts.append(amount)
        return total(amounts)


def _flattened(by_payment: _Parts) -> list[Expression]:
    return [part for parts in by_payment.values() for part in parts]
