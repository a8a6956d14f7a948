"""Presents the reasons for shortfalls as a sheet, in words and as JSON."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ...data.case import Case
from ...report import look
from ...report.layout import Sheet, Value
from ...report.listing import Field, Kind, listing
from ...report.numbers import spell, spell_percent, tidy
from ...report.words import count, listed, money, money_note, sentences
from ..source import Place
from .causes import period_name
from .reasons import Reason
from .results import Sensitivity

_MOST_CAUSES = 3
_FIELDS = (
    Field("Product"),
    Field("Site"),
    Field("Customer", optional=True),
    Field("Period", optional=True),
    Field("Short", Kind.NUMBER, optional=True),
    Field("Late", Kind.NUMBER, optional=True),
    Field("Unit", optional=True),
    Field("Reason", bold=True),
    Field("Why"),
    Field("Cell", Kind.LINK),
    Field("Next cell", Kind.LINK, optional=True),
    Field("Margin per unit", Kind.PRICE, optional=True),
    Field("Lost sales", Kind.MONEY, optional=True),
    Field("Tested"),
    Field("Test", optional=True),
)


def sheet(found: Sensitivity) -> Sheet | None:
    case = found.case
    if not case.demand:
        return None
    note = sentences(
        overview(found) if found.reasons else "",
        "Each reason is what the best way to one more unit runs into, while no other demand gets less. It comes from "
        "the linear program with the plan's whole-number decisions fixed, such as set-ups, tanks and origins.",
        "Margin is what that unit would earn over its costs, before fixed costs."
        if any(reason.route and reason.route.margin is not None for reason in found.reasons)
        else "",
        _how_tested(found),
        money_note(case),
    )
    rows = (_row(found, reason) for reason in found.reasons)
    return replace(listing("Why short", note, _FIELDS, rows, overview(found)), tab_colour=look.AMBER)


def _how_tested(found: Sensitivity) -> str:
    if not any(reason.test for reason in found.reasons):
        return 'The Why short button, or "scplan short", tests each reason by planning again.'
    more = ", or all if that was not enough" * found.all_free_tests
    return (
        f"Each test lifted the cause, kept other demand from getting more, made the decisions near the cause "
        f"again{more}, and checked the plan."
    )


def overview(found: Sensitivity) -> str:
    reasons = found.reasons
    if not reasons:
        return "All demand is delivered on time."
    priced = all(reason.shortfall.demand.price for reason in reasons)
    weights: Counter[str] = Counter()
    for reason in (reason for reason in reasons if reason.route):
        shortfall = reason.shortfall
        subject = reason.route.causes[0].subject if reason.route and reason.pays else "demand that does not pay"
        weights[subject] += shortfall.quantity * (shortfall.demand.price if priced else 1)  # type: ignore[assignment]
    whole = sum(reason.shortfall.quantity * (reason.shortfall.demand.price if priced else 1) for reason in reasons)
    largest = [f"{subject} ({spell_percent(weight / whole)})" for subject, weight in weights.most_common(3)]
    tested = [reason.test.confirmed for reason in reasons if reason.test]
    missing = sum(reason.route is None for reason in reasons)
    return sentences(
        f"{count(len(reasons), 'shortfall')}.",
        f"By {'sales value' if priced else 'quantity'}, the most is due to {listed(largest)}." if largest else "",
        f"{len(tested):,} tested, {sum(tested):,} confirmed." if tested else "",
        found.lacking(f"{missing:,} of them had a reason") if missing else "",
    )


def _places(reason: Reason) -> list[Place]:
    if reason.route is None:
        return []
    if reason.pays or (reason.earns is not None and reason.route.causes):
        causes = [cause for cause in reason.route.causes if reason.pays or not cause.needs] + reason.other
        return list(dict.fromkeys(cause.place for cause in causes))
    demand = reason.shortfall.demand
    column = next((name for name in ("Price", "Shortage cost") if name in demand.row), "Product")
    return [Place.of(demand.row, column)]


def why(found: Sensitivity, reason: Reason) -> str:
    route, case = reason.route, found.case
    if route is None:
        return f"{found.interruption} before this was explained."
    if not reason.pays:
        return _does_not_pay(case, reason)
    more = len(route.causes) - _MOST_CAUSES
    return sentences(
        _sentence("; ".join(cause.says for cause in route.causes[:_MOST_CAUSES]) + (f"; and {more} more" * (more > 0))),
        f"By another route, {reason.other[0].says}." if reason.other else "",
    )


def _does_not_pay(case: Case, reason: Reason) -> str:
    route, shortfall = reason.route, reason.shortfall
    assert route is not None
    if reason.earns is not None:
        decided = [cause.says for cause in route.causes if not cause.needs][:1]
        return sentences(
            *map(_sentence, decided),
            f"Changing that would cost {money(case, route.fixed)} and earn at most {money(case, reason.earns)}.",
        )
    unit = case.products[shortfall.demand.product].unit or "unit"
    if route.margin is None:
        what = "being on time" if shortfall.late else "it"
        return f"The objective {case.settings.objective} gains nothing by {what}."
    one = f"One more {unit}{' on time' if shortfall.late else ''}"
    if not route.margin:
        return f"{one} would bring just what it costs."
    price = shortfall.demand.price if case.settings.objective == "profit" and not shortfall.late else 0.0
    at_price = f" at a price of {spell(price, money=True)}" if price else ""
    return f"{one}{at_price} would lose {money(case, -route.margin)}."


def _sentence(clause: str) -> str:
    """Makes a sentence of a clause. It capitalises only our own words, so that users' names keep their case."""
    word = clause.partition(" ")[0]
    return f"{clause[0].upper() + clause[1:] if word in ('the', 'a', 'no', 'nothing') else clause}."


def _tested(reason: Reason) -> str:
    return "not tested" if reason.test is None else "confirmed" if reason.test.confirmed else "not confirmed"


def _row(found: Sensitivity, reason: Reason) -> list[Value]:
    _, demand, late, quantity = reason.shortfall
    links = [*(cell.link for cell in _places(reason)), None, None]
    return [
        demand.product,
        demand.site,
        demand.customer,
        period_name(found.case, demand.period),
        0.0 if late else quantity,
        quantity if late else 0.0,
        found.case.products[demand.product].unit,
        reason.kind,
        why(found, reason),
        *links[:2],
        reason.route.margin if reason.route else None,
        0.0 if late else quantity * demand.price,
        _tested(reason),
        reason.test.says if reason.test else None,
    ]


def as_json(found: Sensitivity) -> list[dict[str, object]]:
    return [
        {
            "site": demand.site,
            "product": demand.product,
            "customer": demand.customer,
            "period": period_name(found.case, demand.period),
            "quantity": tidy(quantity),
            "late": late,
            "reason": reason.kind.lower() or None,
            "message": why(found, reason),
            "margin": None if reason.route is None or reason.route.margin is None else tidy(reason.route.margin),
            "cells": [cell._asdict() for cell in _places(reason)],
            "confirmed": reason.test.confirmed if reason.test else None,
            "test": reason.test.says if reason.test else None,
        }
        for reason in found.reasons
        for _, demand, late, quantity in [reason.shortfall]
    ]
