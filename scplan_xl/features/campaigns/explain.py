"""Tells Why short how a campaign line can stand in the way of a delivery."""

from __future__ import annotations

from ...analysis.sensitivity.causes import BlockingDecision, Cause
from ...data.limits import SET_UP
from ..production.explain import lines_of, no_set_up, not_set_up


def other_mode(blocking: BlockingDecision) -> Cause | None:
    """Blames the set-ups. Where those are free, only the one changeover of a slice keeps the line from the mode."""
    if cause := no_set_up(blocking):
        return cause
    (line,) = lines_of(blocking)
    slices = blocking.source.cells("Lines", "Kind", Line=line)[0]._replace(column="Slices")
    more, lifted = (slices.to(2.0 * blocking.case.lines[line].slices),), f"twice the Slices on {line}"
    return Cause(SET_UP, not_set_up(blocking), slices.place, lifted, more, line, subject=f"set-up at {line}")
