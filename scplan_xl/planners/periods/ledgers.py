"""The ledgers of goods, money and line time, through which features affect each other without importing each other."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable

from ...data.timing import When
from ...features.production.records import Line
from ...milp.model import Expression, total

Goods = tuple[str, str, str | None]  # site, product, origin


class StockLedger:
    """Collects the goods that come into and go out of each site, by period or with a Timing of their own."""

    def __init__(self) -> None:
        self.coming: dict[Goods, dict[When, list[Expression]]] = defaultdict(lambda: defaultdict(list))
        self.going: dict[Goods, dict[When, list[Expression]]] = defaultdict(lambda: defaultdict(list))

    def add(self, site: str, product: str, origin: str | None, when: When, quantity: Expression) -> None:
        self.coming[site, product, origin][when].append(quantity)

    def take(self, site: str, product: str, origin: str | None, when: When, quantity: Expression) -> None:
        self.going[site, product, origin][when].append(quantity)


class TimeLedger:
    """Collects the load on lots lines, and the extra time that any line may work beyond its capacity."""

    def __init__(self) -> None:
        self.load: dict[tuple[str, int], list[Expression]] = defaultdict(list)  # by line and step
        # Each takes the arguments of `extra_time`, and adds at most `Case.extra_time` in a period.
        self.sources: list[Callable[[Line, int, str | None, Expression], Expression]] = []
        self.extra: dict[tuple[str, str | None, int], Expression] = {}  # by line, mode and step

    def extra_time(self, line: Line, step: int, mode: str | None = None, in_mode: Expression = 1) -> Expression:
        """Returns the extra time in a step. A campaign line works it in a mode, and only if `in_mode` is at least 1."""
        if (key := (line.name, mode, step)) not in self.extra:
            self.extra[key] = total(source(line, step, mode, in_mode) for source in self.sources)
        return self.extra[key]


class CashLedger:
    """Collects money twice: as it counts in profit, and by the period in which it is paid."""

    def __init__(self, by_period: bool) -> None:
        """Receipts and payments stay empty unless they are wanted `by_period`."""
        self._by_period = by_period
        # Each is a price and a quantity. Other income is a negative cost.
        self.sales: list[tuple[float, Expression]] = []
        self.costs: list[tuple[float, Expression]] = []
        self.receipts: dict[int, list[Expression]] = defaultdict(list)
        self.payments: dict[int, list[Expression]] = defaultdict(list)

    def sell(self, price: float, quantity: Expression, paid_in: int | None) -> None:
        if price:
            self.sales.append((price, quantity))
            if self._by_period and paid_in is not None:
                self.receipts[paid_in].append(price * quantity)

    def spend(self, price: float, quantity: Expression, paid_in: int | None) -> None:
        """Posts a cost. `paid_in` is None for one that is not cash."""
        if price:
            self.costs.append((price, quantity))
            if self._by_period and paid_in is not None:
                self.payments[paid_in].append(price * quantity)
