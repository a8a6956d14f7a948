"""Declares the sheets Lines, Production, Modes and Downtime."""

from __future__ import annotations

from ...data.schema.columns import LINE, PRODUCT, WHEN, calendar, key, limit, number, optional_key, time_scale
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Lines", "Machines, reactors and other capacity.", (
        key("Line", "Its name."),
        Column("Site", Type.NAME, "Where it stands.", required=True, refers="Sites"),
        Column("Kind", Type.CHOICE,
               "lots: runs any number of modes in a period and sets each up anew. "
               "campaign: is always in one mode and pays to change over. batch: runs one of its Tasks at a time.",
               blank="lots", choices=("lots", "campaign", "batch")),
        number("Units", "count", "Like machines that add their time. For lines of Kind lots or batch.", "1"),
        Column("Slices", Type.WHOLE,
               "Equal parts of a period, each with at most one changeover. For campaign lines.",
               "count", "1", least=1, most=1000),
        Column("Initial mode", Type.NAME, "The mode it is in at the start. For campaign lines.", blank="a free choice",
               same_as="Mode"),
        Column("Max changeovers", Type.WHOLE, "The most changeovers or set-ups over all periods.",
               "count", "no limit"),
        Column("Final mode", Type.NAME, "The mode it must be in at the end. For campaign lines.", blank="a free choice",
               same_as="Mode"),
        calendar("When it works."),
        time_scale("Its own steps, in place of periods and Slices."),
    )),
    Sheet("Production", "What each line makes, in which mode and how fast.", (
        LINE,
        optional_key("Mode", "Products that share a mode are made side by side.", "the product's name"),
        PRODUCT,
        number("Rate", "quantity per time", "The most it makes per unit of time in this mode.", required=True),
        number("Unit cost", "money per unit", "The cost of making it, without its Recipes inputs."),
        limit("Max", "The most it makes in a period."),
        number("Batch size", "quantity", "A campaign or lot is a whole number of these.", "any quantity"),
        number("Min campaign", "quantity", "The least a campaign or lot makes."),
        number("Slice min", "quantity", "A slice makes nothing or at least this. For campaign lines."),
        limit("Slice max", "The most a slice makes. Equal to Slice min, it fixes the output. For campaign lines."),
        number("Slice multiple", "quantity", "A slice makes a whole multiple of this. For campaign lines.", "any quantity"),
        WHEN,
    ), by_period=True),
    Sheet("Modes", "Set-up and clean-up of a mode.", (
        LINE,
        key("Mode", "A mode from Production, or a product with Routings on this line."),
        number("Setup time", "time", "Time lost in starting the mode."),
        number("Setup cost", "money", "The cost of starting the mode."),
        number("Cleanup time", "time", "Time lost in leaving the mode."),
        number("Min run", "time", "The least time the line stays in the mode."),
        Column("Shared time", Type.YES_NO, "Its products take turns, and are not made side by side.", blank="no"),
        WHEN,
    ), by_period=True),
    Sheet("Downtime", "Maintenance and other time a line cannot work.", (
        LINE,
        number("Time", "time", "Time lost in the period, summed over the line's Units.", required=True),
        WHEN,
    ), by_period=True),
)
# fmt: on
