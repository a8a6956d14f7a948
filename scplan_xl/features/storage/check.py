"""Storage: the closing stock of a product that Storage lists at a site = Σ its fills, origin by origin.

tank:    one product of one origin, and fill ≤ Capacity
shared:  Σ fill / Capacity ≤ 1

A store that ever holds anything pays its Fixed cost, in the first period.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.tables import Plan
from ...data.plan.totals import totals
from ...verify.periods.rule_set import Entry, RuleSet, expense
from ...verify.periods.wording import goods_name, number, step_name
from ...verify.tolerance import differs, exceeds, matters
from ...verify.verdict import Violation
from ..stock.check import closing_rows
from .records import Fill, Store


def _references(case: Case, plan: Plan) -> Iterator[Violation]:
    for fill in plan.fills:
        store = case.stores.get((fill.site, fill.store))
        if fill.step > case.stock_steps(fill.site, fill.product).last:
            yield Violation("outside-horizon", f"{fill} lies outside the horizon.")
        elif store is None or fill.product not in store.capacity:
            message = f"{_name(case, fill)} holds {fill.product}, but no Storage row allows that."
            yield Violation("store-unlisted", message)


def _all_stored(case: Case, plan: Plan) -> Iterator[Violation]:
    listed = {(store.site, product) for store in case.stores.values() for product in store.capacity}
    held = {row[:-1]: row.quantity for row in closing_rows(case, plan) if (row.site, row.product) in listed}
    stored = totals(((fill.site, fill.product, fill.origin, fill.step), fill.quantity) for fill in plan.fills)
    for key in held | stored:
        in_stock, in_stores = held.get(key, 0.0), stored.get(key, 0.0)
        if differs(in_stock, in_stores):
            site, product, origin, step = key
            message = (
                f"{site} holds {number(in_stock)} of {goods_name(product, origin)} at the end of "
                f"{step_name(case, case.stock_steps(site, product), step)}, but its stores hold {number(in_stores)}."
            )
            yield Violation("store-total", message)


def _room(case: Case, plan: Plan) -> Iterator[Violation]:
    contents = defaultdict(list)
    for fill in plan.fills:
        contents[fill.site, fill.store, fill.step].append(fill)
    for (site, name, _), fills in contents.items():
        store = case.stores[site, name]
        yield from (_tank if store.kind == "tank" else _shared)(case, store, fills)


def _tank(case: Case, tank: Store, fills: list[Fill]) -> Iterator[Violation]:
    held = [fill for fill in fills if matters(fill.quantity)]
    if len(held) > 1:
        mix = " and ".join(f"{number(fill.quantity)} of {goods_name(fill.product, fill.origin)}" for fill in held)
        message = f"{_name(case, held[0])} holds {mix}, but a tank takes one product of one origin."
        yield Violation("tank-one-product", message)
    for fill in held:
        if exceeds(fill.quantity, tank.capacity[fill.product]):
            message = (
                f"{_name(case, fill)} holds {number(fill.quantity)} of {fill.product}, "
                f"but its Capacity is {number(tank.capacity[fill.product])}."
            )
            yield Violation("tank-capacity", message)


def _shared(case: Case, store: Store, fills: list[Fill]) -> Iterator[Violation]:
    share = 0.0
    for fill in fills:
        if capacity := store.capacity[fill.product]:
            share += fill.quantity / capacity
        elif matters(fill.quantity):
            message = f"{_name(case, fill)} holds {number(fill.quantity)} of {fill.product}, but its Capacity is 0."
            yield Violation("store-capacity", message)
    if exceeds(share, 1.0):
        yield Violation("store-capacity", f"{_name(case, fills[0])} is {number(100 * share)}% full.")


def _name(case: Case, fill: Fill) -> str:
    when = step_name(case, case.stock_steps(fill.site, fill.product), fill.step)
    return f"At the end of {when}, {fill.store} at {fill.site}"


def _entries(case: Case, plan: Plan) -> Iterator[Entry]:
    for key in dict.fromkeys((fill.site, fill.store) for fill in plan.fills):
        yield expense(Item.STORAGE, case.stores[key].fixed_cost, 0)


RULE_SET = RuleSet(references=_references, rules=(_all_stored, _room), entries=_entries)
