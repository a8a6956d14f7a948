"""Declares the sheets Customers and Demand."""

from __future__ import annotations

from ...data.schema.columns import OTHER_ORIGIN, PER_UNIT, PRODUCT, SITE, key, limit, number, optional_key
from ...data.schema.declare import Column, Sheet, Type

# fmt: off
SHEETS = (
    Sheet("Customers", "Customers' rules on origin, payment and waiting.", (
        key("Customer", "Its name."),
        Column("Origins", Type.NAMES, "The sites whose goods it accepts.", blank="any origin",
               refers="Sites", choices=(OTHER_ORIGIN,)),
        Column("Single origin", Type.YES_NO, "One origin for each site and product over all periods.", blank="no"),
        number("Payment terms", "time", "Time from delivery to payment."),
        number("Backlog cost", "money per unit and time",
                "Lets its demand be late, at this cost in place of the one in Stock.", "as in Stock"),
    )),
    Sheet("Demand", "What can be sold, where, when and at what price.", (
        SITE,
        PRODUCT,
        optional_key("Period", "When it is wanted.", "allowed only if there is one period", "Periods"),
        optional_key("Customer", "Who wants it.", "no name", "Customers"),
        number("Quantity", "quantity",
                "The most that sells. With Slope, at a price of 0; with Elasticity, at Price.", required=True),
        number("Min", "quantity", "Must be delivered on time."),
        number("Price", PER_UNIT, "The sales price. Where the plan decides the price, the list price to compare with."),
        number("Shortage cost", PER_UNIT, "Paid on what is never delivered.",
                "0; under the cost objective the demand must be met, unless it may be late"),
        number("Slope", "quantity per unit of price", "Lets the plan decide the price: demand is Quantity − Slope × price."),
        number("Elasticity", "ratio",
                "Lets the plan decide the price: at 1.5, a price 1% higher sells 1.5% less. "
                "Needs Price, Lowest price and Highest price."),
        number("Lowest price", PER_UNIT, "The plan sets no lower price."),
        number("Highest price", PER_UNIT, "The plan sets no higher price.", "where demand ends"),
        number("Price held", "time", "A price set in this period also holds in those that start within this time."),
        limit("Max price step", "The most the price rises or falls from the one before it.", PER_UNIT),
    ), amounts=True),
)
# fmt: on
