"""The record of the feature `calendars`."""

from ..record import Feature
from .schema import SHEETS

FEATURE = Feature(
    sheets=SHEETS,
    limits=(),
    columns={"Calendars": "Calendar, Kind, Period, From, To, Every", "Time scales": "Time scale, Step, Offset, Flow"},
    model=(),  # lines, fleets, stock and markets get their steps from it
    big_m=None,
    check=(),
    report=None,
    roll=None,
    explain=None,
)
