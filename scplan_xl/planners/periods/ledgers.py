"""The two books that every feature posts to."""

from __future__ import annotations

from collections import defaultdict

from ...data.timing import When
from ...milp.model import Expression

Goods = tuple[str, str, str | None]  # site, product, origin


class StockLedger:
    """Goods in and out, by period or with a Timing of their own."""

    def __init__(self) -> None:
        self.coming: dict[Goods, dict[When, list[Expression]]] = defaultdict(lambda: defaultdict(list))
        self.going: dict[Goods, dict[When, list[Expression]]] = defaultdict(lambda: defaultdict(list))

    def add(self, site: str, product: str, origin: str | None, when: When, quantity: Expression) -> None:
        self.coming[site, product, origin][when].append(quantity)

    def take(self, site: str, product: str, origin: str | None, when: When, quantity: Expression) -> None:
        self.going[site, product, origin][when].append(quantity)


class CashLedger:
    """Money, once as it counts in profit and once by the period in which it is paid."""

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
        """`paid_in` is None for a cost that is not cash."""
        if price:
            self.costs.append((price, quantity))
            if self._by_period and paid_in is not None:
                self.payments[paid_in].append(price * quantity)
