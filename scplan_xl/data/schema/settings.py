"""Declares the rows of the Settings sheet, each like a column."""

from __future__ import annotations

from .declare import Column, Type

FORMAT_VERSION = 1
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_GAP = 0.001

DAYS_PER = {"hour": 1 / 24, "day": 1.0, "week": 7.0, "month": 365 / 12, "year": 365.0}

OBJECTIVES = {
    "profit": "the highest profit",
    "cost": "the lowest cost",
    "revenue": "the highest revenue",
    "volume": "the most sold",
    "changeovers": "the fewest changeovers",
    "stock": "the least closing stock",
    "transport": "the least transport",
}

# fmt: off
SETTINGS = {setting.name: setting for setting in (
    Column("Planner", Type.CHOICE,
           "periods: quantities by period. events: single runs, shipments and loans to the minute. "
           "rates: production rates that change at any instant.",
           blank="periods", choices=("periods", "events", "rates")),
    Column("Objective", Type.CHOICE, "What the plan is best at.", blank="profit; cost for the rates planner",
           choices=tuple(OBJECTIVES)),
    Column("Time unit", Type.CHOICE, "The unit of every length, time, rate and holding cost. A month is 365/12 days.",
           blank="day", choices=("hour", "day", "week", "month")),
    Column("Start", Type.DATE, "When the first period begins, so that schedules show dates.",
           blank="the first period, if it is a date"),
    Column("Time limit", Type.NUMBER, "How long to search.", unit="seconds", blank=f"{DEFAULT_TIME_LIMIT:g}", above=True),
    Column("Gap", Type.NUMBER, "Stop once the plan is proven this close to the best possible; 0.01 is 1%.",
           unit="fraction", blank=f"{DEFAULT_GAP:g}", most=1),
    Column("Solver", Type.NAME, "cbc, highs, or another solver that PuLP finds.", blank="cbc"),
    Column("Currency", Type.NAME, "A label for amounts of money, such as EUR.", blank="no label"),
    Column("Opening cash", Type.NUMBER, "Cash at the start. Filling it turns cash planning on.",
           unit="money", blank="0", least=None),
    Column("Minimum cash", Type.NUMBER, "No period closes with less cash than this.", unit="money", blank="0", least=None),
    Column("Ignore supply limits", Type.YES_NO,
           "Lift Supply's Max on everything the network does not make itself, to see what raw material a plan would need.",
           blank="no"),
    Column("Frozen periods", Type.WHOLE,
           "So many first periods keep the modes, production, purchases, shipments and loans of the last plan.",
           "count", "0"),
    Column("Format version", Type.WHOLE, "The layout this workbook follows. Leave it as it is.", blank="1", least=1),
    Column("Cash carry-over", Type.CHOICE,
           "Whether cash left in a period is kept for the next. With no, each period covers its own payments "
           "and the objective is the last period's surplus.", blank="yes",
           choices=("yes", "no"), only="events"),
    Column("Goods may wait", Type.YES_NO, "Lets goods wait before and after a run, at their Holding cost.", blank="no",
           only="events"),
    Column("Price fixed at", Type.CHOICE,
           "Whether late goods fetch the price of the period in which they were ordered, or delivered.",
           blank="order", choices=("order", "delivery")),
)}
# fmt: on
