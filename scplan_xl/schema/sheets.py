"""The input sheets, in the order a workbook shows them."""

from __future__ import annotations

from typing import Any

from .declare import Column, Sheet, Type

OTHER_ORIGIN = "other"


def _key(name: str, help: str, refers: str | None = None, **more: Any) -> Column:
    return Column(name, Type.NAME, help, key=True, refers=refers, **{"required": True, **more})


def _optional_key(name: str, help: str, blank: str, refers: str | None = None) -> Column:
    return _key(name, help, refers, required=False, blank=blank)


def _number(name: str, unit: str, help: str, blank: str = "0", **more: Any) -> Column:
    return Column(name, Type.NUMBER, help, unit, "" if more.get("required") else blank, **more)


def _limit(name: str, help: str, unit: str = "quantity") -> Column:
    return _number(name, unit, help, "no limit")


def _origin(help: str, key: bool = False) -> Column:
    return Column("Origin", Type.NAME, help, blank=OTHER_ORIGIN, key=key, refers="Sites", choices=(OTHER_ORIGIN,))


def _reserved(*names: str) -> tuple[Column, ...]:
    return tuple(Column(name, Type.ANY, "", reserved=True) for name in names)


_WHEN = _optional_key(
    "Period",
    "The row applies only then, and overrides a row with no Period cell by cell.",
    "every period",
    "Periods",
)
_LINE = _key("Line", "A line from Lines.", "Lines")
_SITE = _key("Site", "A site from Sites.", "Sites")
_PRODUCT = _key("Product", "A product from Products.", "Products")

# fmt: off
SHEETS = {sheet.name: sheet for sheet in (
    Sheet("Settings", "Objective, time unit, opening cash and time limit.", (
        _key("Setting", "The name of a setting."),
        Column("Value", Type.ANY, "Its value.", blank="the setting's default"),
    )),
    Sheet("Periods", "The planning periods, first to last.", (
        _key("Period", "A text, number or date that names the period."),
        _number("Length", "time", "How long it lasts. Lengths may differ.", required=True, above=True),
    )),
    Sheet("Products", "Everything that is bought, made, stored or sold.", (
        _key("Product", "Its name."),
        Column("Unit", Type.NAME, "A label for its quantities, such as t.", blank="no label"),
    )),
    Sheet("Sites", "Plants, depots and markets.", (
        _key("Site", "Its name."),
        _number("Fixed cost", "money", "Paid once, in the first period, if the site does anything."),
        *_reserved("Earliest", "Latest", "Max deliveries"),
    )),
    Sheet("Lines", "Machines, reactors and other capacity.", (
        _key("Line", "Its name."),
        Column("Site", Type.NAME, "Where it stands.", required=True, refers="Sites"),
        Column("Kind", Type.CHOICE,
               "lots: runs any number of modes in a period and sets each up anew. "
               "campaign: is always in one mode and pays to change over.",
               blank="lots", choices=("lots", "campaign"), reserved_choices=("batch",)),
        _number("Units", "count", "Like machines that add their time. For lots lines.", "1"),
        Column("Slices", Type.WHOLE,
               "Equal parts of a period, each with at most one changeover. For campaign lines.",
               "count", "1", least=1, most=1000),
        Column("Initial mode", Type.NAME, "The mode it is in at the start. For campaign lines.", blank="a free choice"),
        Column("Max changeovers", Type.WHOLE, "The most changeovers, or set-ups on a lots line, over all periods.",
               "count", "no limit"),
    )),
    Sheet("Production", "What each line makes, in which mode and how fast.", (
        _LINE,
        _optional_key("Mode", "Products that share a mode are made side by side.", "the product's name"),
        _PRODUCT,
        _number("Rate", "quantity per time", "The most it makes per unit of time in this mode.", required=True),
        _number("Unit cost", "money per unit", "The cost of making it, without its Recipes inputs."),
        _limit("Max", "The most it makes in a period."),
        _number("Batch size", "quantity", "A campaign or lot is a whole number of these.", "any quantity"),
        _number("Min campaign", "quantity", "The least a campaign or lot makes."),
        _WHEN,
    ), by_period=True),
    Sheet("Modes", "Set-up and clean-up of a mode.", (
        _LINE,
        _key("Mode", "A mode from Production, or a product with Routings on this line."),
        _number("Setup time", "time", "Time lost in starting the mode."),
        _number("Setup cost", "money", "The cost of starting the mode."),
        _number("Cleanup time", "time", "Time lost in leaving the mode."),
        _number("Min run", "time", "The least time the line stays in the mode."),
        _WHEN,
    ), by_period=True),
    Sheet("Changeovers", "Time and cost between the modes of a campaign line.", (
        _LINE,
        _key("From", "The mode that ends."),
        _key("To", "The mode that starts."),
        _number("Time", "time", "Replaces the Cleanup time and Setup time from Modes."),
        _number("Cost", "money", "Replaces the Setup cost from Modes."),
    )),
    Sheet("Routings", "Products that pass over several lots lines.", (
        _PRODUCT,
        _LINE,
        _number("Time", "time per unit", "The time one unit takes on this line.", required=True),
        _number("Unit cost", "money per unit", "The cost of this step."),
    )),
    Sheet("Downtime", "Maintenance and other time a line cannot work.", (
        _LINE,
        _number("Time", "time", "Time lost in the period, summed over the line's Units.", required=True),
        _WHEN,
    ), by_period=True),
    Sheet("Recipes", "What making a product uses up, and its by-products.", (
        _PRODUCT,
        _key("Input", "The product it takes.", "Products"),
        _number("Quantity", "quantity per unit", "Input per unit made. Negative for a by-product.",
                required=True, least=None),
        _optional_key("Line", "The row applies only there, in place of the general row for the same Input.",
                      "every line", "Lines"),
    )),
    Sheet("Tasks", "", _reserved("Task", "Line", "Duration", "Min", "Max", "Fixed cost", "Unit cost"), reserved=True),
    Sheet("Task materials", "", _reserved("Task", "Product", "In", "Out", "Ready after"), reserved=True),
    Sheet("Supply", "Raw materials and bought-in goods on offer.", (
        _SITE,
        _PRODUCT,
        _optional_key("Supplier", "Tells apart several offers of one product.", "no name"),
        _number("Min", "quantity", "Must be bought in each period."),
        _limit("Max", "The most on offer in each period."),
        _number("Unit cost", "money per unit", "The price, delivered to the site."),
        _origin("The site these goods count as made at."),
        _WHEN,
    ), by_period=True),
    Sheet("Stock", "Opening and safety stock, holding and backlog costs.", (
        _SITE,
        _PRODUCT,
        _number("Initial", "quantity", "Opening stock. Negative for opening backlog.", least=None),
        _origin("The site that made the opening stock. Use a row for each origin.", key=True),
        _number("Min", "quantity", "Safety stock at each period's end, all origins together."),
        _number("Origin min", "quantity", "Safety stock of this row's Origin alone."),
        _limit("Max", "The most at each period's end, all origins together."),
        _number("Final", "quantity", "The least at the end of the last period."),
        _number("Final value", "money per unit", "The worth of what is left at the end.", least=None),
        _number("Holding cost", "money per unit and time", "Paid on closing stock × the period's Length."),
        _number("Backlog cost", "money per unit and time",
                "Lets demand be late. Paid on what is open at a period's end × its Length.", "never late"),
        _WHEN,
    ), by_period=True),
    Sheet("Storage", "Tanks and shared stores.", (
        _SITE,
        _key("Store", "Its name. Several rows for one tank make it a swing tank."),
        Column("Kind", Type.CHOICE,
               "tank: holds one product of one origin at a time. shared: products share the space.",
               blank="tank", choices=("tank", "shared")),
        _PRODUCT,
        _number("Capacity", "quantity", "What it holds when full of this product alone.", required=True),
    )),
    Sheet("Lanes", "Transport between sites.", (
        _key("From", "The site goods leave.", "Sites"),
        _key("To", "The site they reach.", "Sites"),
        _optional_key("Product", "The product it carries.", "any product", "Products"),
        _optional_key("Lane", "Tells apart several ways between two sites, such as road and rail.", "no name"),
        _number("Time", "time", "Time in transit, counted from the middle of the period."),
        _number("Unit cost", "money per unit", "Freight."),
        _number("Fixed cost", "money", "Paid in each period in which anything leaves."),
        _number("Min", "quantity", "A period's load is nothing or at least this."),
        _limit("Max", "The largest load in a period."),
        _WHEN,
    ), by_period=True),
    Sheet("In transit", "Goods already on their way, and paid for, at the start.", (
        Column("Site", Type.NAME, "Where they arrive.", required=True, refers="Sites"),
        Column("Product", Type.NAME, "A product from Products.", required=True, refers="Products"),
        Column("Period", Type.NAME, "When they arrive.", required=True, refers="Periods"),
        _number("Quantity", "quantity", "How much arrives.", required=True),
        _origin("The site that made them."),
    ), amounts=True),
    Sheet("Customers", "Customers' rules on origin and payment.", (
        _key("Customer", "Its name."),
        Column("Origins", Type.NAMES, "The sites whose goods it accepts.", blank="any origin",
               refers="Sites", choices=(OTHER_ORIGIN,)),
        Column("Single origin", Type.YES_NO, "One origin for each site and product over all periods.", blank="no"),
        _number("Payment terms", "time", "Time from delivery to payment."),
    )),
    Sheet("Demand", "What can be sold, where, when and at what price.", (
        _SITE,
        _PRODUCT,
        _optional_key("Period", "When it is wanted.", "allowed only if there is one period", "Periods"),
        _optional_key("Customer", "Who wants it.", "no name", "Customers"),
        _number("Quantity", "quantity", "The most that sells.", required=True),
        _number("Min", "quantity", "Must be delivered on time."),
        _number("Price", "money per unit", "The sales price."),
        _number("Shortage cost", "money per unit", "Paid on what is never delivered.",
                "0; under the cost objective the demand must be met, unless it may be late"),
        *_reserved("Slope"),
    ), amounts=True),
    Sheet("Loans", "Credit and deposits on offer.", (
        _key("Loan", "Its name."),
        Column("Kind", Type.CHOICE, "A deposit is the mirror image of a loan.", blank="loan",
               choices=("loan", "deposit")),
        _number("Term", "time", "Time from drawing to repayment.", required=True, above=True),
        _number("Rate", "fraction", "Compound interest; 0.05 is 5%.", required=True),
        Column("Rate per", Type.CHOICE, "The span of time the Rate is for.", blank="year",
               choices=("year", "month", "week", "day", "term")),
        _limit("Limit", "The most outstanding at once, without interest.", "money"),
        Column("Draws", Type.WHOLE, "How many times it may be drawn.", "count", "no limit"),
    )),
    Sheet("Cash flows", "Payments that do not depend on the plan.", (
        Column("Period", Type.NAME, "When it is paid. Rows of one period add up.", required=True, refers="Periods"),
        _number("Amount", "money", "Money in is positive.", required=True, least=None),
    ), amounts=True),
)}
# fmt: on

OFFERED_SHEETS = tuple(sheet for sheet in SHEETS.values() if not sheet.reserved)
