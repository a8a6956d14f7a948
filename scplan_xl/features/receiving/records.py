"""The typed input for delivery times and delivery limits."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...data.rows import FromRow
from ...data.timing import Timing
from ..demand.records import Demand

# The times at which a market takes what it gets in one period, each with its share. Empty if it is closed then.
Handovers = tuple[tuple[Timing, float], ...]


@dataclass(frozen=True, slots=True)
class DeliveryTimes(FromRow):
    handovers: tuple[Handovers, ...]  # by period
    scaled: bool  # goods leave stock at those times, and not just some time in the period


@dataclass(frozen=True, slots=True)
class LimitInterval:
    """A day, week or other interval in which a delivery limit applies once."""

    start: float
    end: float
    min: float
    delivered: float = 0.0  # before the start of the plan


@dataclass(frozen=True, slots=True)
class DeliveryLimit(FromRow):
    """Bounds what a site delivers in each interval. A product or customer of None stands for all together."""

    site: str
    product: str | None
    customer: str | None
    intervals: tuple[LimitInterval, ...]
    max: float
    # By customer and period: the intervals in which its deliveries fall, each with its share.
    shares: Mapping[tuple[str | None, int], tuple[tuple[int, float], ...]]

    def covers(self, demand: Demand) -> bool:
        return (
            demand.site == self.site
            and self.product in (None, demand.product)
            and self.customer in (None, demand.customer)
        )


@dataclass(frozen=True)
class Receiving:
    times: Mapping[tuple[str, str | None], DeliveryTimes] = field(default_factory=dict)  # site, customer
    limits: tuple[DeliveryLimit, ...] = ()

    def times_of(self, site: str, customer: str | None) -> DeliveryTimes | None:
        """Returns the customer's own delivery times at the site, or else the site's general ones."""
        return self.times.get((site, customer)) or self.times.get((site, None))

    def closed(self, demand: Demand, period: int) -> bool:
        times = self.times_of(demand.site, demand.customer)
        return times is not None and not times.handovers[period]
