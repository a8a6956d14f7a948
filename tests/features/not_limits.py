"""The columns that Why no plan need not name, each with its reason. Every other column has a case in LIMITS."""

_LABEL = "It is a label on the results."
_SEARCH = "It steers the search, and is no rule of the plan."
_NOT_CASH = "It counts in profit but not in cash."
_ALLOWS = "It is not cash, and filling it only lets demand be late or unmet."
_ASKS = "It asks about the input, and the plan never reads it."

# No value in these columns takes a plan away.
NEVER_BLOCK = {
    ("Settings", "Start"): _LABEL,
    ("Settings", "Currency"): _LABEL,
    ("Settings", "Time limit"): _SEARCH,
    ("Settings", "Gap"): _SEARCH,
    ("Settings", "Solver"): _SEARCH,
    ("Settings", "Format version"): "A version that is not known is invalid input.",
    ("Settings", "Ignore supply limits"): "It only lifts Supply's Max, which is the limit.",
    ("Products", "Unit"): _LABEL,
    ("Stock", "Final value"): _NOT_CASH,
    ("Stock", "Target"): "It may be missed.",
    ("Stock", "Target penalty"): _NOT_CASH,
    ("Stock", "Backlog cost"): _ALLOWS,
    ("Customers", "Backlog cost"): _ALLOWS,
    ("Demand", "Shortage cost"): _ALLOWS,
    ("Substitutes", "Penalty"): _NOT_CASH,
    ("Backlog", "Shortage cost"): _ALLOWS,
    ("Receivables", "Customer"): "It is a note: Due alone says when the money comes.",
    **{("Scenarios", name): _ASKS for name in ("Scenario", "Sheet", "Column", "Change", "Value", "Where")},
    **{("New orders", name): _ASKS for name in ("Order", "Site", "Product", "Period", "Customer", "Quantity", "Price")},
}

_SUBJECT = "It says what its row is about. Another name makes another row, and the row's own limits are named instead."
_SUBJECTS = {
    "Settings": "Setting",
    "Periods": "Period",
    "Products": "Product",
    "Sites": "Site",
    "Lines": "Line, Site",
    "Production": "Line, Mode, Product, Period",
    "Modes": "Line, Mode, Period",
    "Changeovers": "Line, From, To",
    "Routings": "Product, Line",
    "Downtime": "Line, Period",
    "Overtime": "Line, Period",
    "Recipes": "Product, Input, Line",
    "Tasks": "Task, Line",
    "Task materials": "Task, Product",
    "Supply": "Site, Product, Supplier, Period",
    "Stock": "Site, Product, Period",
    "Storage": "Site, Store, Product",
    "Lanes": "From, To, Product, Lane, Period",
    "In transit": "Site, Product",
    "Fleets": "Fleet",
    "Routes": "From, To",
    "Compartments": "Fleet, Configuration, Compartment, Product",
    "Incompatible": "Product, Fleet",
    "Vehicles": "Vehicle, Fleet",
    "Customers": "Customer",
    "Demand": "Site, Product, Period, Customer",
    "Price points": "Site, Product, Customer, Period",
    "Substitutes": "Product, Substitute, Customer",
    "Disposal": "Site, Product, Period",
    "Delivery times": "Site, Customer",
    "Delivery limits": "Site, Product, Customer",
    "Loans": "Loan, Kind",
    "Calendars": "Calendar, Period",
    "Time scales": "Time scale",
    "Locks": "Lock, Period, Site, Line, Product, To, Lane, Fleet, Supplier, Customer, Loan",
    "Running campaigns": "Line, Product",
    "Under way": "Line",
    "Backlog": "Site, Product, Customer",
    "Opening prices": "Site, Product, Customer",
    "Open loans": "Loan",
    "Already paid": "Site, Store, Fleet",
}

# A slip in these columns can take the plan away, but they have no looser value to offer.
CANNOT_BE_EASED = {
    ("Settings", "Planner"): "It chooses the rules by which all other cells are read.",
    ("Settings", "Time unit"): "It says what all other times and rates mean.",
    **{(sheet, name): _SUBJECT for sheet, names in _SUBJECTS.items() for name in names.split(", ")},
}
