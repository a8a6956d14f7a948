"""Workbooks and reports for the tests."""

import io
import warnings
import zipfile
from dataclasses import replace
from datetime import date

import openpyxl
import xlsxwriter

from scplan_xl.io.xlsx.save import save_results
from scplan_xl.report.layout import Area, Cell, Chart, Column, Series, Sheet, Style, Table

from .consistency import R, assert_consistent, sheet_parts, unzip

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml."


def report(profit=1250.5):
    money = Style(number_format='#,##0.0 "€"')
    header = Style(bold=True, colour="FFFFFF", fill="1F3864", rule_below="000000")
    flows = [[date(2027, month, 1), 100.0 * month, -40.0 * month, 60 * month] for month in (1, 2, 3, 4)]
    columns = [Column("Period"), Column("In", money), Column("Out", money), Column("Net", money)]
    series = [
        Series("In", Area(5, 1, 8, 1), "4472C4"),
        Series("Out", Area(5, 2, 8, 2), "ED7D31"),
        Series("Net", Area(5, 3, 8, 3), "262626", as_line=True),
    ]
    summary = Sheet(
        "Summary",
        cells=[
            Cell(0, 0, "The plan", Style(bold=True, size=16), span=3),
            Cell(2, 0, "Profit"),
            Cell(2, 1, profit, money, name="Profit"),
        ],
        tables=[Table("Cash", 4, 0, [replace(column, header_style=header) for column in columns], flows)],
        charts=[Chart("stacked column", "Cash", Area(5, 0, 8, 0), series, 10, 0)],
        widths={0: 14, 1: 14},
        heights={0: 24},
        tab_colour="1F3864",
    )
    return [summary, listing("Shipments", ["Product", "Quantity"], [["A", 5], ["B", 7]]), listing("Stocks", ["Site"])]


def listing(name, headers, rows=()):
    return Sheet(name, tables=[Table(name, 0, 0, [Column(header) for header in headers], list(rows))], frozen_rows=1)


def plain_book(*titles, fill=None, **options):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True, **options}) as book:
        sheets = [book.add_worksheet(title) for title in titles or ["Demand"]]
        for sheet in sheets:
            sheet.write_row("A1", ["mine", 1])
        if fill:
            fill(book, *sheets)
    return buffer.getvalue()


def rich_book(macros=False):
    """Has what a library's save would lose."""

    def fill(book, demand, notes):
        demand.add_table("A3:B5", {"name": "Orders", "data": [["A", 10], ["B", 20]]})
        demand.write_formula("D1", "=SUM(B4:B5)", book.add_format({"num_format": "0.000", "bold": True}), 30)
        demand.add_sparkline("E1", {"range": "B4:B5"})
        demand.data_validation("F1", {"validate": "list", "source": ["a", "b"]})
        demand.conditional_format("B4:B5", {"type": "no_blanks", "format": book.add_format({"num_format": "0.0000"})})
        demand.write_comment("A1", "Ask sales")
        demand.write_url("G1", "https://example.com/")
        demand.insert_textbox("H2", "ModelBuilder")
        demand.repeat_rows(0)
        chart = book.add_chart({"type": "pie"})
        chart.add_series({"values": "=Demand!$B$4:$B$5"})
        demand.insert_chart("H10", chart)
        book.add_chartsheet("Picture").set_chart(second := book.add_chart({"type": "line"}))
        second.add_series({"values": "=Demand!$B$4:$B$5"})
        book.define_name("Total", "=Demand!$D$1")
        book.define_name("Notes!Here", "=Notes!$A$1")
        notes.activate()

    parts = unzip(plain_book("Demand", "Notes", fill=fill))
    add_pivot(parts, "Notes", 'ref="A3:B5" sheet="Demand"')
    chain = f'<calcChain xmlns="{MAIN}"><c r="D1" i="1"/></calcChain>'
    add_part(parts, "xl/workbook.xml", "calcChain", "xl/calcChain.xml", chain, TYPE + "calcChain+xml")
    ignorable = (
        '<workbook xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" mc:Ignorable="x15" '
        'xmlns:x15="http://schemas.microsoft.com/office/spreadsheetml/2010/11/main" '
    )
    swap(parts, "xl/workbook.xml", "<workbook ", ignorable)
    if macros:
        kind = "application/vnd.ms-office.vbaProject"
        add_part(parts, "xl/workbook.xml", "vbaProject", "xl/vbaProject.bin", "\x00opaque\xff", kind)
        swap(parts, "[Content_Types].xml", TYPE + "sheet.main", "application/vnd.ms-excel.sheet.macroEnabled.main")
    return rezip(parts)


def add_pivot(parts, title, source):
    cache = (
        f'<pivotCacheDefinition xmlns="{MAIN}" refreshOnLoad="1"><cacheSource type="worksheet">'
        f'<worksheetSource {source}/></cacheSource><cacheFields count="1"><cacheField name="Column1">'
        "<sharedItems/></cacheField></cacheFields></pivotCacheDefinition>"
    )
    table = (
        f'<pivotTableDefinition xmlns="{MAIN}" name="Pivot" cacheId="1" dataCaption="Values">'
        '<location ref="K3" firstHeaderRow="1" firstDataRow="1" firstDataCol="0"/>'
        '<pivotFields count="1"><pivotField/></pivotFields></pivotTableDefinition>'
    )
    cache_part, table_part = "xl/pivotCache/pivotCacheDefinition1.xml", "xl/pivotTables/pivotTable1.xml"
    add_part(parts, "xl/workbook.xml", "pivotCacheDefinition", cache_part, cache, TYPE + "pivotCacheDefinition+xml")
    add_part(parts, sheet_parts(parts)[title], "pivotTable", table_part, table, TYPE + "pivotTable+xml")
    add_link(parts, table_part, "pivotCacheDefinition", cache_part)
    caches = '<pivotCaches><pivotCache cacheId="1" r:id="pivotCacheDefinition"/></pivotCaches>'
    swap(parts, "xl/workbook.xml", "</workbook>", caches + "</workbook>")


def add_part(parts, owner, kind, part, content, content_type):
    parts[part] = content.encode()
    override = f'<Override PartName="/{part}" ContentType="{content_type}"/>'
    swap(parts, "[Content_Types].xml", "</Types>", override + "</Types>")
    add_link(parts, owner, kind, part)


def add_link(parts, owner, kind, part):
    folder, _, name = owner.rpartition("/")
    listing = f"{folder}/_rels/{name}.rels"
    empty = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"></Relationships>'
    parts.setdefault(listing, empty.encode())
    link = f'<Relationship Id="{kind}" Type="{R[1:-1]}/{kind}" Target="/{part}"/>'
    swap(parts, listing, "</Relationships>", link + "</Relationships>")


def swap(parts, part, old, new):
    assert old.encode() in parts[part]
    parts[part] = parts[part].replace(old.encode(), new.encode())


def rezip(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def load(content, **options):
    with warnings.catch_warnings(action="ignore"):  # about what openpyxl would drop
        return openpyxl.load_workbook(io.BytesIO(content), **options)


def edit(content, change):
    """The workbook after the user has changed it in another program."""
    book = load(content)
    change(book)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def run(folder, original, sheets, name="Book.xlsx"):
    """Saves, checks the package, and returns it with the notes."""
    saved = save_results(original, sheets, folder / name)
    assert saved.path == folder / name
    content = saved.path.read_bytes()
    assert_consistent(content)
    return content, saved.notes
