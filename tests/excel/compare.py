"""What a user would see of result sheets, whichever adapter wrote them."""

import io
import re
from datetime import datetime

import openpyxl
from openpyxl.utils import column_index_from_string
from pyopenvba.apps.excel._io import save_workbook

from scplan_xl.io.xlsx.book import WorkbookPart
from scplan_xl.io.xlsx.markup import local_name
from scplan_xl.io.xlsx.package import Package

_CHART_TYPES = {
    51: "col clustered",
    52: "col stacked",
    57: "bar clustered",
    58: "bar stacked",
    4: "line",
    75: "scatter",
}


def saved(xl, book, folder):
    """The bytes of the open workbook."""
    path = folder / "As saved.xlsx"
    model = next(candidate for candidate in xl.model.workbooks() if candidate.name == book.name)
    save_workbook(model, path)
    saved = WorkbookPart(Package(path.read_bytes()))
    for tab in saved.tabs:
        if not book.sheets[tab.title].visible:  # which the model does not save
            tab.element.set("state", "hidden")
    saved.save(saved.showing())
    return saved.package.to_bytes()


def loaded(content, titles):
    """As an openpyxl workbook, in which the other sheets are empty."""
    package = Package(content)
    for tab in WorkbookPart(package).tabs:
        if tab.title not in titles:
            root = package.xml(tab.part)
            root.clear()
            package.write_xml(tab.part, root)
    return openpyxl.load_workbook(io.BytesIO(package.to_bytes()))


def seen(book, titles):
    """Of an openpyxl workbook."""
    facts = {("visible",): [sheet.title for sheet in book if sheet.sheet_state == "visible"]}
    facts |= {("name", name): (n.value.replace("'", ""), bool(n.hidden)) for name, n in book.defined_names.items()}
    for sheet in (book[title] for title in titles):
        about = {
            "marks": {name: (n.value, bool(n.hidden)) for name, n in sheet.defined_names.items()},
            "state": sheet.sheet_state,
            "tables": {
                table.name: (table.ref, table.column_names, table.autoFilter is not None, table.tableStyleInfo.name)
                for table in sheet.tables.values()
            },
        }
        if sheet.sheet_state == "visible":
            about |= {
                "merged": sorted(map(str, sheet.merged_cells.ranges)),
                "view": (sheet.freeze_panes, sheet.sheet_view.showGridLines is not False),
            }
        facts |= {(sheet.title, key): value for key, value in about.items()}
        for cell in (cell for row in sheet for cell in row):
            if (value := _value(cell)) is not None:
                facts[sheet.title, cell.coordinate] = value
            if sheet.sheet_state == "visible" and (look := _look(cell, value)):
                facts[sheet.title, cell.coordinate, "look"] = look
    return facts


def sizes(sheet):
    """Column widths and row heights that were set."""
    widths = {
        column - 1: 0 if dimension.hidden else dimension.width
        for letters, dimension in sheet.column_dimensions.items()
        for column in range(column_index_from_string(letters), min(dimension.max, 2000) + 1)
    }
    return widths, {row - 1: dimension.height for row, dimension in sheet.row_dimensions.items() if dimension.height}


def _value(cell):
    value = cell.value
    if cell.data_type == "f":
        return "formula", value.replace("'", "")
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    return float(f"{value:.14g}") if isinstance(value, float) else value


def _look(cell, value):
    def colour(given):
        return given.rgb[2:] if given is not None and given.type == "rgb" and given.rgb[2:] != "000000" else None

    look = {"fill": colour(cell.fill.fgColor), "link": cell.hyperlink and cell.hyperlink.location}
    # A rule between two rows may be kept by either of them.
    under = cell.parent._cells.get((cell.row + 1, cell.column))
    rules = [cell.border.bottom, under and under.border.top]
    look["rule"] = any(rule and rule.style for rule in rules)
    if value is not None:
        font, alignment = cell.font, cell.alignment
        look |= {"format": re.sub(r'[\\"]', "", cell.number_format), "bold": font.b, "italic": font.i}
        look |= {"size": font.sz, "colour": colour(font.color), "align": alignment.horizontal}
        look |= {"indent": alignment.indent, "wrap": alignment.wrap_text}
        look["valign"] = alignment.vertical != "bottom" and alignment.vertical
    return {key: setting for key, setting in look.items() if setting}


def file_charts(content, title):
    """Each as its title and, for every series, its kind, name, colour, categories and values."""
    package = Package(content)
    tab = next(tab for tab in WorkbookPart(package).tabs if tab.title == title)
    charts = []
    for drawing in package.related(tab.part, "drawing"):
        for root in map(package.xml, package.related(drawing, "chart")):
            series = []
            for element in root.iter("{*}ser"):
                group = element.getparent()
                kind = local_name(group).removesuffix("Chart")
                if kind == "bar":
                    kind = f"{group.find('{*}barDir').get('val')} {group.find('{*}grouping').get('val')}"
                ranges = [reference.text.rpartition("!")[2] for reference in element.iter("{*}f")]
                series.append((kind, element.findtext("{*}tx/{*}v"), element.find(".//{*}srgbClr").get("val"), *ranges))
            charts.append((root.findtext(".//{*}title//{*}t"), series))
    return charts


def live_charts(xl, title):
    charts = []
    for holder in xl.application.ActiveWorkbook.Worksheets(title).ChartObjects():
        chart, series = holder.Chart, []
        for one in chart.SeriesCollection():
            kind = _CHART_TYPES[one.settings.get("charttype", chart.ChartType)]
            paint = one.Format.Line if kind in ("line", "scatter") else one.Format.Fill
            colour = paint.ForeColor.RGB.to_bytes(3, "little").hex().upper()
            series.append((kind, one.Name, colour, one.XValues.Address, one.Values.Address))
        charts.append((chart.ChartTitle.Text if chart.HasTitle else None, series))
    return charts
