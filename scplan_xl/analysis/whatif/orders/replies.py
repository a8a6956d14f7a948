"""Presents the answer to each order in words, as JSON and as sheets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ....data.case import Case
from ....features.demand.records import Demand
from ....report import look
from ....report.layout import Sheet, Value, in_group
from ....report.listing import Field, Kind, listing
from ....report.numbers import excess, spell, tidy
from ....report.summary.page import Head
from ....report.words import MIXED_UNITS, count, money, money_note, sentences, unit_of
from ...response import with_banner
from ...source import Place
from ..planning import against_base
from .order import NO_PART, OrderResult

_GROUP = "orders"
_MOST_SHOWN = 8  # displaced rows on the page; the table has them all


class Displaced(NamedTuple):
    demand: Demand
    lost: float
    delayed: float


@dataclass(frozen=True)
class Reply:
    case: Case
    name: str
    base: OrderResult
    lines: list[Demand]
    result: OrderResult

    @property
    def answer(self) -> str:
        taken = self.result.taken
        if taken is None or not (any(taken) or self.result.most):
            return "invalid" if self.result.summary.status == "invalid" else "unknown"
        return "yes" if taken == [line.quantity for line in self.lines] else "partly" if any(taken) else "no"

    @property
    def taken(self) -> Sequence[float | None]:
        return [None] * len(self.lines) if self.result.taken is None else self.result.taken

    @property
    def profit(self) -> float | None:
        """Returns the change in profit, whatever the objective."""
        kpis, before = self.result.summary.kpis, self.base.summary.kpis
        return tidy(kpis["profit"] - before["profit"]) if "profit" in kpis and "profit" in before else None

    @cached_property
    def displaced(self) -> list[Displaced]:
        """Lists the demand that gets less, or gets it later, than without the order, the largest first."""
        found = []
        for demand, old, new in zip(self.case.demand, self.base.delivered, self.result.delivered, strict=False):
            lost = excess(sum(old), sum(new))
            delayed = excess(old.on_time, new.on_time + lost)
            if lost or delayed:
                found.append(Displaced(demand, tidy(lost), tidy(delayed)))
        return sorted(found, key=lambda row: -row.lost - row.delayed)

    @property
    def message(self) -> str:
        summary, taken = self.result.summary, self.result.taken
        if self.answer == "no":
            return f"No. {summary.message}"
        if taken is None or self.answer == "unknown":
            return summary.message if taken is None else NO_PART
        asked = _quantity(self.case, sum(line.quantity for line in self.lines), self.lines)
        if self.answer == "yes":
            reply = f"Yes. All {asked} can be delivered on time."
        else:
            more = "" if self.result.most else ", and a little more may be possible"
            reply = f"Partly. {sum(taken):,.12g} of the {asked} can be delivered on time{more}."
        if summary.objective is None:
            return f"{reply} The search ended before it had a plan to price it with."
        return sentences(reply, against_base(self.case, summary, self.base.summary), self._worth(), self._displacing())

    def _worth(self) -> str:
        summary, profit, taken = self.result.summary, self.profit, self.result.taken or []
        if summary.aim != "profit":
            return f"Profit changes by {money(self.case, profit)}." if profit and summary.kpis.get("sales") else ""
        if not profit or profit > 0 or summary.within_gaps(self.base.summary):
            return ""
        more = money(self.case, -profit / sum(taken))
        return f"It does not pay: to break even it would need about {more} more a unit."

    def _displacing(self) -> str:
        if not self.displaced:
            return "It displaces nothing." if len(self.result.delivered) == len(self.case.demand) else ""
        rows = [row.demand for row in self.displaced]
        lost, delayed = sum(row.lost for row in self.displaced), sum(row.delayed for row in self.displaced)
        changes = ("displaces", lost), ("delays", delayed)
        parts = [f"{verb} {_quantity(self.case, amount, rows)}" for verb, amount in changes if amount]
        unsure = self.result.summary.within_gaps(self.base.summary)
        chance = ", though with such gaps two searches can differ by chance" if unsure else ""
        return f"It {' and '.join(parts)} of other demand{chance}."

    def as_json(self) -> dict[str, object]:
        summary, names = self.result.summary, self.case.calendar.names

        def about(demand: Demand) -> dict[str, object]:
            where = {"site": demand.site, "product": demand.product}
            return where | {"period": names[demand.period], "customer": demand.customer}

        return {
            "name": self.name,
            "answer": self.answer,
            **summary.as_json(),
            "message": self.message,
            "profit_change": self.profit,
            "difference": summary.difference(self.base.summary),
            "within_gaps": summary.within_gaps(self.base.summary),
            "lines": [
                about(line) | {"quantity": line.quantity, "taken": part}
                for line, part in zip(self.lines, self.taken, strict=True)
            ],
            "displaced": [
                about(row.demand) | _place(row.demand)._asdict() | {"lost": row.lost, "delayed": row.delayed}
                for row in self.displaced
            ],
        }


def _quantity(case: Case, amount: float, demand: list[Demand]) -> str:
    unit = unit_of(case, (row.product for row in demand))
    return f"{spell(amount)} {'units' if unit in ('', MIXED_UNITS) else unit}"


def _place(demand: Demand) -> Place:
    return Place.of(demand.row, "Initial" if "Initial" in demand.row else "Quantity")


def _about(case: Case, demand: Demand) -> list[Value]:
    return [demand.product, demand.site, demand.customer, case.calendar.names[demand.period]]


def _displaced_row(case: Case, row: Displaced) -> list[Value]:
    return [*_about(case, row.demand), row.lost, row.delayed, row.demand.price, _place(row.demand).link]


def order_sheets(case: Case, replies: list[Reply]) -> list[Sheet]:
    answers = [reply.answer for reply in replies]
    tally = ", ".join(f"{answers.count(answer)} {answer}" for answer in dict.fromkeys(answers))
    banner = replies[0].message if len(replies) == 1 else f"{count(len(replies), 'order')}: {tally}."
    page = with_banner("Order answers", banner, look.PALE_GREEN if set(answers) == {"yes"} else look.PALE_AMBER)
    note = "Each order is tried by itself, so two that fit alone may not fit together. Every Min in Demand is kept."
    page.text(sentences(note, money_note(case)))
    about = [Head("Product"), Head("Site", span=2), Head("Customer", span=2), Head("Period")]
    for reply in replies:
        page.section(f"{reply.name}: {reply.answer}")
        if len(replies) > 1:
            page.text(reply.message, replace(look.NOTE, size=11, colour=None, valign="center"), padding=6)
        if reply.lines:
            parts = zip(reply.lines, reply.taken, strict=True)
            rows = [[*_about(case, line), line.quantity, part, line.price] for line, part in parts]
            figures = [Head("Asked", Kind.NUMBER), Head("Possible", Kind.NUMBER), Head("Price", Kind.MONEY)]
            page.table([*about, *figures], rows)
        if reply.displaced:
            page.next_row(6)
            rows = [_displaced_row(case, row) for row in reply.displaced[:_MOST_SHOWN]]
            figures = [Head("Lost", Kind.NUMBER), Head("Delayed", Kind.NUMBER), Head("Price", Kind.MONEY)]
            page.table([Head("It displaces"), *about[1:], *figures, Head("Cell", span=2)], rows)
            if len(reply.displaced) > _MOST_SHOWN:
                page.text(f"The sheet Displaced lists all {len(reply.displaced):,}.")
    return in_group(_GROUP, [page.finish(), _displaced_table(case, replies)])


def _displaced_table(case: Case, replies: list[Reply]) -> Sheet:
    fields = [Field("Order"), Field("Product"), Field("Site"), Field("Customer", optional=True), Field("Period")]
    fields += [Field("Lost", Kind.NUMBER, bold=True), Field("Delayed", Kind.NUMBER)]
    fields += [Field("Price", Kind.PRICE), Field("Cell", Kind.LINK)]
    rows = ([reply.name, *_displaced_row(case, row)] for reply in replies for row in reply.displaced)
    note = sentences("Demand that gets less, or gets it later, if an order is taken.", money_note(case))
    return replace(listing("Displaced", note, fields, rows, "No order displaces anything."), tab_colour=look.AMBER)
