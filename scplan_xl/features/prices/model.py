"""Prices, and what deliveries earn at them.

    lowest ≤ price ≤ highest,    |price − the market's price before it| ≤ Max price step
    wanted = curve(price),       revenue = price × delivered

The last two are not linear, and go to the model as relations. Where goods fetch a later price than that of their
order, one more row cuts off no plan but tells a relaxation how little waiting can gain:

    revenue of a row ≤ its own price × all it gets + Σ the most the price can have risen × delivered then

Likewise, all that one price earns is the price × all that is delivered at it.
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

# By the period in which they are paid, if they are and that matters.
_Parts = dict[int | None, list[Expression]]


class _Taking(NamedTuple):
    """What one row of demand earns at one price."""

    amount: Expression
    quantity: Expression


@dataclass(frozen=True, eq=False)
class _Open:
    """A price that is a decision."""

    variable: Variable
    rule: PriceRule
    market: tuple[PriceRule, ...]
    place: int  # of the rule in the market
    period: int  # in which it is set

    def rise_to(self, later: _Open) -> float:
        return sum(rule.step for rule in self.market[self.place + 1 : later.place + 1])


class Prices:
    def __init__(self, builder: ModelBuilder) -> None:
        self._builder = builder
        self._prices: list[_Open | float] = [row.price for row in builder.case.demand]
        self._takings: dict[_Open, list[_Taking]] = defaultdict(list)
        for market in builder.case.markets.prices:
            self._add_market(market)
        builder.readers.append(self._read)

    def _add_market(self, market: tuple[PriceRule, ...]) -> None:
        model = self._builder.model
        variables = [model.variable("price", rule.highest, rule.lowest, **self._key(rule)) for rule in market]
        for place, (rule, variable) in enumerate(zip(market, variables, strict=True)):
            period = self._builder.case.demand[rule.demand[0]].period
            price = _Open(variable, rule, market, place, period) if rule.lowest < rule.highest else rule.lowest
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
            if row.curve and isinstance(price, _Open):
                yield Price(position, min(max(value(price.variable), price.rule.lowest), price.rule.highest))
            elif row.curve and not isinstance(price, _Open):
                yield Price(position, price)

    def wanted(self, position: int) -> Expression:
        """A new variable, which `sell` ties to the price, or a number."""
        row, price = self._builder.case.demand[position], self._prices[position]
        if row.curve is None:
            return row.quantity
        if isinstance(price, _Open):
            return self._builder.model.variable(
                "wanted",
                row.curve.at(price.rule.lowest),
                row.curve.at(price.rule.highest),
                **market_key(row),
                period=row.period,
            )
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
        by_price: dict[_Open, _Parts] = defaultdict(lambda: defaultdict(list))
        for period, parts in delivered.items():
            price = self._prices[case.markets.priced_by(case.demand, position, period)]
            paid_in = builder.calendar.landing(period, terms)
            if isinstance(price, _Open):
                by_price[price][paid_in if case.cash else None] += parts
            else:
                for part in parts:
                    builder.cash.sell(price, part, paid_in)

        at_own = by_price.pop(own, {}) if isinstance(own, _Open) else {}
        later = {price: self._receipts(price, parts, row.quantity) for price, parts in by_price.items()}
        for price, amount in later.items():
            self._takings[price].append(_Taking(amount, total(_all(by_price[price]))))
        if not isinstance(own, _Open):
            return
        alone = len(own.rule.demand) == 1 and all(rule.step == math.inf for rule in own.market[own.place :][:2])
        revenue = self._sale(position, own, wanted, _all(at_own), clears=alone and not case.markets.quoted)
        self._takings[own].append(_Taking(revenue, total(_all(at_own))))
        if len(at_own) > 1:
            builder.model.require("paid", revenue == self._receipts(own, at_own, row.quantity), **self._key(own.rule))
        else:
            builder.cash.sell(1.0, revenue, next(iter(at_own), None))

        if near := [price for price in later if own.rise_to(price) < price.rule.highest - own.rule.lowest]:
            late = {price: total(_all(by_price[price])) for price in near}
            ordered = self._sale(position, own, wanted, [*_all(at_own), *late.values()])
            gain = total(own.rise_to(price) * quantity for price, quantity in late.items())
            builder.model.require(
                "price_gain", revenue + total(later[price] for price in near) <= ordered + gain, **self._key(own.rule)
            )

    def pool(self) -> None:
        """After all sales. One product for all that a price earns tells a relaxation that supply limits their sum."""
        model = self._builder.model
        for price, takings in self._takings.items():
            if len(takings) > len(price.rule.demand):  # or else no goods are late at it
                parts = [taking.quantity for taking in takings]
                amount, quantity = self._terms(price, parts, model.most(total(parts)))
                columns = amount.column, price.variable.column, quantity.column
                model.relations.append(BilinearTerm(*columns, income=True, pooled=True, period=price.period))
                model.require(
                    "pooled_revenue", total(taking.amount for taking in takings) == amount, **self._key(price.rule)
                )

    def _terms(self, price: _Open, parts: list[Expression], most: float) -> tuple[Variable, Variable]:
        """Variables for an amount of money and for the quantity that earns it."""
        model, key = self._builder.model, self._key(price.rule)
        if len(parts) == 1 and isinstance(parts[0], Variable):
            quantity = parts[0]
        else:
            quantity = model.variable("sold", most, **key)
            model.require("sold", quantity == total(parts), **key)
        return model.variable("revenue", price.rule.highest * most, **key), quantity

    def _sale(
        self, position: int, price: _Open, wanted: Expression, parts: list[Expression], clears: bool = False
    ) -> Expression:
        row = self._builder.case.demand[position]
        assert row.curve and isinstance(wanted, Variable)
        amount, quantity = self._terms(price, parts, row.quantity)
        columns = amount.column, price.variable.column, quantity.column, wanted.column
        self._builder.model.relations.append(Sale(*columns, row.curve, clears, price.period))
        return amount

    def _receipts(self, price: _Open, by_payment: _Parts, most: float) -> Expression:
        amounts = []
        for paid_in, parts in by_payment.items():
            amount, quantity = self._terms(price, parts, most)
            columns = amount.column, price.variable.column, quantity.column
            self._builder.model.relations.append(BilinearTerm(*columns, income=True, period=price.period))
            self._builder.cash.sell(1.0, amount, paid_in)
            amounts.append(amount)
        return total(amounts)


def _all(by_payment: _Parts) -> list[Expression]:
    return [part for parts in by_payment.values() for part in parts]
