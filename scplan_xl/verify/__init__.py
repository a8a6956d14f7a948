"""Recomputes every rule and the accounts from the case and the plan alone. Nothing here knows a planner."""

from .periods import verify
from .verdict import Verdict, Violation

__all__ = ["Verdict", "Violation", "verify"]
