"""The status and the gap in plain words."""

from __future__ import annotations

import math

from ..data.case import Case
from ..data.plan.outcome import Outcome, Progress
from .numbers import spell, spell_percent
from .words import count, money

# Doing nothing would win these, so they are compared only among plans that deliver the most.
AFTER_DELIVERY = ("changeovers", "stock", "transport")

# By objective: what the plan does, and what a better one would do.
_CLAIMS = {
    "profit": ("makes a profit of {}", "earn{} more"),
    "cost": ("costs {}", "cost{} less"),
    "revenue": ("brings a revenue of {}", "bring{} more"),
    "volume": ("sells a volume of {}", "sell{} more"),
    "changeovers": ("needs {}", "need{} fewer"),
    "stock": ("ends with {} in stock", "end with{} less"),
    "transport": ("ships a quantity of {}", "ship{} less"),
}


def headline(case: Case, outcome: Outcome) -> str:
    if outcome.objective is None:
        return _without_plan(case, outcome)
    subject = "With supply limits ignored, this plan" if case.settings.ignore_supply_limits else "This plan"
    return f"{subject} {_achievement(case, outcome.objective)}. {_quality(case, outcome, outcome.objective)}"


def _without_plan(case: Case, outcome: Outcome) -> str:
    if outcome.status == "infeasible":
        added = " and those added to it" if case.added_rules else ""
        return f"No plan can meet all the rules in this workbook{added}. More time will not help: a rule has to give."
    if outcome.interrupted:
        return "You stopped the search before it found a plan. One may still exist."
    limit = case.settings.time_limit
    return (
        f"No plan was found within the time limit of {limit:g} second{'' if limit == 1 else 's'}. One may still exist."
    )


def _amount(case: Case, amount: float) -> str:
    return money(case, amount) if case.settings.objective in ("profit", "cost", "revenue") else spell(amount)


def _achievement(case: Case, value: float) -> str:
    objective = case.settings.objective
    if case.settings.cash_carry_over == "no":
        return f"ends with a surplus of {money(case, value)} in its last period"
    if objective == "profit" and value < 0:
        return f"makes a loss of {money(case, -value)}"
    return _CLAIMS[objective][0].format(
        count(value, "changeover") if objective == "changeovers" else _amount(case, value)
    )


def _quality(case: Case, outcome: Outcome, value: float) -> str:
    objective = case.settings.objective
    better = _CLAIMS[objective][1]
    rival = "plan that delivers as much" if objective in AFTER_DELIVERY else "plan"
    ended = "You stopped the search" if outcome.interrupted else "The search ended"
    if outcome.bound is None:
        if outcome.status == "optimal":
            return "It is proven to be within the Gap asked for."
        return f"{ended} before it could tell how much better a plan might be."
    room = abs(outcome.bound - value)
    if objective == "changeovers":
        room = math.floor(room + 1e-6)
    if spell(room) == "0":
        if outcome.status == "optimal":
            return f"It is proven to be the best: no {rival} can {better.format('')}."
        return f"{ended} before proving it the best, though no {rival} can {better.format('')}."
    percent = f" ({spell_percent(room / abs(value))})" if value else ""
    margin = better.format(f" at most {_amount(case, room)}{percent}")
    if outcome.status == "optimal":
        return f"It is proven to be close to the best: any other {rival} could {margin}."
    return f"{ended} before proving it the best: a better {rival}, if there is one, could {margin}."


def progress_text(progress: Progress) -> str:
    """Describes a running search in one line."""
    parts = [
        f"{progress.seconds:.0f} s",
        "no plan yet" if progress.objective is None else f"best plan {spell(progress.objective, money=True)}",
    ]
    if progress.bound is not None:
        parts.append(f"bound {spell(progress.bound, money=True)}")
    if progress.gap is not None:
        parts.append(f"gap {progress.gap:.2%}")
    return "   ".join(parts)
