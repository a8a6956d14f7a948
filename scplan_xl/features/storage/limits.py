"""The cells of tanks and stores that can hold a plan back."""

from __future__ import annotations

from ...data.case import Case
from ...data.limits import TANK, Limit, Role, To, Valued, alternative, fixed_cost
from ...milp.params import Follower, Param, in_proportion
from ...report.words import listed
from ..stock.limits import MAX
from .records import Store

# fmt: off
CAPACITY = Limit("Storage", "Capacity", Role.CAPACITY, To.PLENTY, "lets {Store} at {Site} hold {value} of {Product}",
                 valued=Valued(TANK, "room for {Product} in {Stores} at {Site}"))

LIMITS = (
    CAPACITY, fixed_cost("Storage", "{Store} at {Site}", together=("Site", "Store")),
    alternative("Storage", "Kind", "shared", "has {Store} at {Site} hold one product at a time", ("Site", "Store")),
    alternative("Storage", "Line", To.BLANK, "lets {Store} hold goods only while {value} is idle", ("Site", "Store")),
)
# fmt: on


def room(case: Case, stores: list[Store], products: list[str]) -> Param:
    """Returns the Param for the joint Capacity of identical stores, in the product of which they hold most."""
    first = stores[0]
    largest = max(products, key=first.capacity.__getitem__)
    value = first.capacity[largest] * len(stores)
    followers = in_proportion([(CAPACITY, store.rows[product]) for store in stores for product in products], value)
    for rule in (case.stock[first.site, product] for product in products):
        if all(most == rule.room for most in rule.max):  # a Max that only repeats the room grows with it
            followers += [Follower(MAX, rule.row, rule.room, 1.0)]
    names = {"Stores": listed([store.name for store in stores])}
    return Param(CAPACITY, value, first.rows[largest], None, names, followers, linear=len(products) == 1)
