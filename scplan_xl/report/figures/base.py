"""The figures that every planner supplies. A sheet that uses only these works for all planners."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import cached_property

from ...data.case import Case
from ...data.plan.accounts import Item
from ...data.plan.outcome import Outcome
from ...data.plan.rates import RatePlan
from ..numbers import excess, tidy
from .financing import Treasury
from .rows import Bought, Produced, Served, Shipped, StockBalance
from .service import Service, service


class Figures(ABC):
    """A verified plan, and what is derived from it. Each planner has a subclass."""

    def __init__(self, case: Case, outcome: Outcome) -> None:
        assert outcome.plan is not None and outcome.accounts is not None
        self.case, self.outcome, self.plan, self.accounts = case, outcome, outcome.plan, outcome.accounts
        self.planner = case.settings.planner

    @cached_property
    @abstractmethod
    def served(self) -> list[Served]:
        """The service of each demand, in the order of `Case.demand`."""

    @abstractmethod
    def utilisation(self) -> float: ...

    @abstractmethod
    def produced(self) -> Iterable[Produced]: ...

    def bought(self) -> Iterable[Bought]:
        return ()

    def shipped(self) -> Iterable[Shipped]:
        return ()

    def stock(self) -> Iterable[StockBalance]:
        return ()

    @cached_property
    def service(self) -> Service:
        return service(self.served)

    @cached_property
    def treasury(self) -> Treasury:
        """The loans and payments of a case that plans cash."""
        assert not isinstance(self.plan, RatePlan)
        return Treasury(self.case, self.plan, self.accounts)

    @cached_property
    def kpis(self) -> dict[str, float]:
        """The key figures. Their names are a public contract, and docs/results.md defines each."""
        kpis = self._own_kpis()
        if financing := self.outcome.financing:
            if self.case.loans:
                kpis["least_credit"] = financing.least_credit
            if financing.free_profit is not None:
                kpis["financing_cost"] = financing.free_profit - sum(map(sum, self.accounts.profit.values()))
                if self.case.settings.objective == "profit":
                    kpis["free_cash_profit"] = financing.free_profit
        return {name: tidy(value) for name, value in kpis.items()}

    @abstractmethod
    def _own_kpis(self) -> dict[str, float]:
        """Returns the planner's choice of `_operating_kpis` and `_cash_kpis`, with any further KPIs."""

    def _operating_kpis(self, measures: Mapping[str, float]) -> dict[str, float]:
        """Returns the KPIs that planners share, without those whose measure is missing."""
        kpis = {
            "profit": measures["profit"],
            "sales": self.total(Item.SALES),
            "cost": measures["cost"],
            "volume": measures.get("volume"),
            "demand": self.service.demand,
            "delivered": self.service.delivered,
            "service_level": self.service.level,
            "on_time": self.service.punctuality,
            "utilisation": self.utilisation(),
            "changeovers": measures.get("changeovers"),
            "closing_stock": measures.get("stock"),
            "shipped": measures["transport"],
        }
        return {name: value for name, value in kpis.items() if value is not None}

    def _cash_kpis(self) -> dict[str, float]:
        if self.case.cash is None:
            return {}
        return {
            "closing_cash": self.accounts.closing_cash[-1],
            "lowest_cash": min(self.accounts.closing_cash),
            "peak_debt": max(self.treasury.debt),
            "interest_paid": -self.total(Item.INTEREST_PAID),
        }

    def total(self, item: Item) -> float:
        """Returns an item's part in the profit over all periods. Spending is negative."""
        return sum(self.accounts.profit.get(item, ()), 0.0)

    def over_max(self, row: Bought) -> float:
        """Returns how far a purchase exceeds its Max, which it may only when supply limits are ignored."""
        return excess(row.quantity, row.offer.max) if self.case.supply_limit(row.offer) > row.offer.max else 0.0

    def unit(self, product: str) -> str:
        return self.case.products[product].unit

    def period(self, period: int) -> str:
        return self.case.calendar.names[period]

    def moment(self, time: float | None) -> datetime | float | None:
        """Returns a time as a date if the plan has dates, and else as it is."""
        return self.case.calendar.date(time) if time is not None and self.case.calendar.start else time
