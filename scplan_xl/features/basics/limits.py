"""The cells of the settings that can hold a plan back."""

from __future__ import annotations

from ...data.limits import Limit, Role

# fmt: off
LIMITS = (
    Limit("Settings", "Goods may wait", Role.CREDIT, True, "lets no goods wait before or after a run",
          when=lambda _, case: case.settings.planner == "events", blank=False, structural=True),
)
# fmt: on
