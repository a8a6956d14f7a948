"""The two books that every feature posts to."""

from __future__ import annotations

from collections import defaultdict

from ...solving.model import Expression


class StockLedger:
    """Goods in (positive) and out, by site, product and origin, and then by period."""

    def __init__(self) -> None:
        self.moves: dict[tuple[str, str, str | None], dict[int, list[Expression]]] = defaultdict(
            lambda: defaultdict(list)
        )

    def add(self, site: str, product: str, origin: str | None, period: int, quantity: Expression) -> None:
        self.moves[site, product, origin][period].append(quantity)

    def take(self, site: str, product: str, origin: str | None, period: int, quantity: Expression) -> None:
        self.moves[site, product, origin][period].append(-quantity)


class CashLedger:
    """Money, once as it counts in profit and once by the period in which it is paid."""

    def __init__(self) -> None:
        self.sales: list[Expression] = []
        self.costs: list[Expression] = []  # other income is a negative cost
        self.receipts: dict[int, list[Expression]] = defaultdict(list)
        self.payments: dict[int, list[Expression]] = defaultdict(list)

    def sell(self, price: float, quantity: Expression, paid_in: int | None) -> None:
        if price:
            amount = price * quantity
            self.sales.append(amount)
            if paid_in is not None:
                self.receipts[paid_in].append(amount)

    def spend(self, price: float, quantity: Expression, paid_in: int | None) -> None:
        """`paid_in` is None for a cost that is not cash."""
        if price:
            amount = price * quantity
            self.costs.append(amount)
            if paid_in is not None:
                self.payments[paid_in].append(amount)
