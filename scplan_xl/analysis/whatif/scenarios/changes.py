"""Applies the rows of a scenario to the input."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from ....data.grid import Percent
from ....data.names import as_name, did_you_mean, fold_label
from ....data.rows import Row
from ....data.schema.declare import Column, Sheet, Type
from ....data.schema.settings import SETTINGS
from ....data.schema.sheets import SHEETS
from ....data.values import BadValue, parse
from ....problems import InvalidInput
from ....report.words import count
from ...source import CaseSource, CellChange
from .filters import NUMBERS, Filter, cell_value, column_named, parse_filters
from .picking import matching, new_rows, period_rows

_INPUTS: dict[str, Sheet] = {name: sheet for name, sheet in SHEETS.items() if not sheet.asks}
_SETTINGS = Sheet("Settings", "", tuple(SETTINGS.values()))


def applied(source: CaseSource, rule: Row) -> tuple[CaseSource, str]:
    """Applies one row of a scenario, and words what changed. Raises InvalidInput with the scenario's own cell."""
    with _blaming(rule, "Sheet"):
        sheet = _sheet_named(rule["Sheet"])
    if sheet.name == "Settings":
        return _setting(source, rule)
    with _blaming(rule, "Where"):
        wanted = parse_filters(rule.get("Where", ""), sheet, source.tables)
    where = f" where {rule['Where']}" if "Where" in rule else ""
    if rule.get("Change") == "remove":
        source, removed = _removed(source, sheet, wanted, rule)
        return source, f"{sheet.name}{where}: {count(removed, 'row')} removed"

    column = _column(sheet, rule)
    before = len(source.tables[sheet.name])
    source = source.with_rows(sheet.name, [*source.tables[sheet.name], *period_rows(source, sheet, wanted)])
    overrides = len(source.tables[sheet.name]) - before
    added = list(new_rows(source, sheet, column, wanted, rule))
    source = source.with_rows(sheet.name, [*source.tables[sheet.name], *added])
    matched = matching(source, sheet, wanted)
    if not matched:
        raise _nothing_matches(sheet, rule)
    changes = []
    for position, (row, general) in matched.items():
        inherits = general is not None and column.name not in row
        if inherits and general in matched:
            continue
        full = row if general is None else row.over(source.tables[sheet.name][general])
        old = 0.0 if position >= before + overrides else cell_value(full, column)
        new = _new_value(rule, column, old)
        fallback = {} if general is None or general in matched else source.tables[sheet.name][general].values
        if new is None and column.name in fallback:
            message = f"A blank {column.name} for one period means the same as in the row with no Period. Give a value."
            raise InvalidInput([rule.problem("Value", message)])
        if new != old or position >= before + overrides:
            changes.append(CellChange(sheet.name, position, column.name, new))
    more = f", {count(len(added), 'new row')}" if added else ""
    return source.changed(changes), f"{sheet.name} {_how(rule, column)}{where} ({count(len(changes), 'cell')}{more})"


@contextmanager
def _blaming(rule: Row, column: str) -> Iterator[None]:
    try:
        yield
    except BadValue as error:
        raise InvalidInput([rule.problem(column, str(error))]) from None


def _sheet_named(name: str) -> Sheet:
    for sheet in _INPUTS.values():
        if fold_label(sheet.name) == fold_label(name):
            return sheet
    hint = did_you_mean(name, _INPUTS) or f" Use one of {', '.join(_INPUTS)}."
    raise BadValue(f'"{name}" is not an input sheet.{hint}')


def _column(sheet: Sheet, rule: Row) -> Column:
    with _blaming(rule, "Column"):
        if "Column" not in rule:
            raise BadValue(f"Column is blank. Name what is to change on {sheet.name}.")
        return column_named(sheet, rule["Column"])


def _nothing_matches(sheet: Sheet, rule: Row) -> InvalidInput:
    if "Where" not in rule:
        return InvalidInput([rule.problem("Sheet", f"{sheet.name} has no rows to change. Name another sheet.")])
    return InvalidInput([rule.problem("Where", f"No row of {sheet.name} matches this. Check the names and values.")])


def _setting(source: CaseSource, rule: Row) -> tuple[CaseSource, str]:
    if "Where" in rule or rule.get("Change") == "remove":
        message = "On Settings, name the setting under Column, leave Where blank, and set, scale or add."
        raise InvalidInput([rule.problem("Where" if "Where" in rule else "Change", message)])
    setting = _column(_SETTINGS, rule)
    # A scenario that names a setting means it, whatever flag the others get.
    flags = {name: value for name, value in source.flags.items() if fold_label(name) != fold_label(setting.name)}
    old = cell_value(source.case().settings.row, setting) if rule.get("Change", "set") != "set" else None
    return replace(source, flags=flags).with_setting(setting.name, _new_value(rule, setting, old)), _how(rule, setting)


def _new_value(rule: Row, column: Column, old: Any) -> Any:
    change = rule.get("Change", "set")
    with _blaming(rule, "Value"):
        if change == "set":
            return rule.parse("Value", column) if "Value" in rule else None
        if column.type not in NUMBERS:
            raise BadValue(f"{column.name} is not a number. Choose set under Change.")
        if "Value" not in rule:
            raise BadValue(f"Value is blank. Give the number to {'scale by' if change == 'scale' else 'add'}.")
        in_percent = isinstance(rule["Value"], Percent) or as_name(rule["Value"]).endswith("%")
        if change == "add" and in_percent and column.unit != "fraction":
            raise BadValue(f"A percentage cannot be added to {column.name}. For 10% more, scale by 110%.")
        amount = _amount(rule)
        if old is None:  # no limit stays no limit
            return amount if change == "add" and re.match(r"0\b", column.blank) else None
        new = float(f"{old * amount if change == 'scale' else old + amount:.12g}")
        return parse(float(round(new)) if column.type is Type.WHOLE and change == "scale" else new, column)


def _amount(rule: Row) -> Any:
    return rule.parse("Value", Column("Value", Type.NUMBER, "", "fraction", least=None))


def _how(rule: Row, column: Column) -> str:
    match rule.get("Change", "set"):
        case "scale":
            return f"{column.name} × {_amount(rule):,.12g}"
        case "add":
            return f"{column.name} {'−' if _amount(rule) < 0 else '+'} {abs(_amount(rule)):,.12g}"
    return f"{column.name} set to {as_name(rule['Value'])}" if "Value" in rule else f"{column.name} cleared"


def _removed(source: CaseSource, sheet: Sheet, wanted: list[Filter], rule: Row) -> tuple[CaseSource, int]:
    for name in ("Column", "Value"):
        if name in rule:
            raise InvalidInput([rule.problem(name, f"remove takes out whole rows. Clear {name}, or choose set.")])
    if next(period_rows(source, sheet, wanted), None):
        message = "A row with no Period cannot be removed for some periods. Set its Max or Time for them instead."
        raise InvalidInput([rule.problem("Where", message)])
    gone = matching(source, sheet, wanted)
    if not gone:
        raise _nothing_matches(sheet, rule)
    kept = (row for at, row in enumerate(source.tables[sheet.name]) if at not in gone)
    return source.with_rows(sheet.name, kept), len(gone)
