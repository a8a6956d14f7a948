"""Declares the sheets that hold what earlier periods leave to this plan."""

from __future__ import annotations

from ...data.schema.columns import LINE, PRODUCT, SITE, key, number, optional_key, optional_name
from ...data.schema.declare import Column, Sheet, Type

_FROM_START = "counted from the start of the plan"

# fmt: off
SHEETS = (
    Sheet("Running campaigns", "What a campaign line has done in its Initial mode before the start.", (
        LINE,
        number("Time", "time", "How long it has been in the mode. It counts towards Min run."),
        optional_key("Product", "A product of that mode.", "nothing was made yet", "Products"),
        number("Made", "quantity", "It counts towards Min campaign and Batch size."),
    )),
    Sheet("Under way", "Changeovers and batches that began before the start, and still hold a line.", (
        Column("Line", Type.NAME, "A line from Lines. What a batch yields belongs in In transit.", required=True,
               refers="Lines"),
        number("Until", "time", f"When it is free, {_FROM_START}.", required=True, above=True),
        number("Units", "count", "How many of the line's Units are held.", "1", above=True),
    )),
    Sheet("Backlog", "Orders from before the start that are still open. They are due in the first period.", (
        Column("Site", Type.NAME, SITE.help, required=True, refers="Sites"),
        Column("Product", Type.NAME, PRODUCT.help, required=True, refers="Products"),
        optional_name("Customer", "Who waits for it.", "no name", "Customers"),
        number("Quantity", "quantity", "What is still to be delivered.", required=True),
        number("Price", "money per unit", "The price agreed."),
        number("Shortage cost", "money per unit", "Paid on what is never delivered.", "as a blank in Demand"),
    ), amounts=True),
    Sheet("Opening prices", "Where the plan decides prices: those that were in force before the start.", (
        SITE,
        PRODUCT,
        optional_key("Customer", "Whose price it is.", "no name", "Customers"),
        number("Price", "money per unit", "Max price step counts from it.", required=True),
        number("Held until", "time", f"It also holds in the periods that start before this, {_FROM_START}."),
    )),
    Sheet("Receivables", "Sales from before the start that are not yet paid. They count in cash, not in profit.", (
        optional_name("Customer", "Who pays.", "no name", "Customers"),
        number("Amount", "money", "What is owed.", required=True),
        number("Due", "time", f"When it is paid, {_FROM_START}.", required=True),
    ), amounts=True),
    Sheet("Open loans", "Loans drawn and deposits placed before the start. They count against their Limit.", (
        Column("Loan", Type.NAME, "A loan or deposit from Loans.", required=True, refers="Loans"),
        number("Amount", "money", "The principal.", required=True),
        number("Due", "time", f"When it is repaid, {_FROM_START}.", required=True),
        number("Interest", "money", "Paid with it. It counts in this plan's profit.", "by the Rate and Term in Loans"),
    ), amounts=True),
    Sheet("Already paid", "Sites, stores and vehicles whose Fixed cost an earlier plan has paid.", (
        optional_key("Site", "The site that is paid for, or the one with the Store.", "the row is for a Fleet", "Sites"),
        optional_key("Store", "A store from Storage.", "the site itself"),
        key("Fleet", "A fleet from Fleets.", "Fleets", required=False, blank="the row is for a Site"),
        Column("Vehicles", Type.WHOLE, "How many of the fleet's vehicles are paid for.", "count", "all"),
    )),
)
# fmt: on
