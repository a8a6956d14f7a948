"""Holds what the verifier says of a plan."""

from __future__ import annotations

from dataclasses import dataclass

from ..data.plan.accounts import Accounts


@dataclass(frozen=True)
class Violation:
    rule: str  # a stable name, such as "tank-one-product"
    message: str


@dataclass(frozen=True)
class Verdict:
    violations: tuple[Violation, ...]
    accounts: Accounts | None  # None: the plan is too malformed to price

    @property
    def accepted(self) -> bool:
        return not self.violations
