"""The shipped add-in: its VBA is read back, compile-checked, matched to the ribbon and to Python, and run."""

import inspect
import io
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from vbalidator import precheck

from scplan_xl import addin
from scplan_xl.addin import buttons, functions
from scplan_xl.addin.paths import addin_file, macro_file, with_folder
from scplan_xl.addin.tasks import TASKS
from scplan_xl.io.starters import ADDIN, write_starter
from scplan_xl.io.template import author_workbook
from scplan_xl.io.xlsx.macros import BUTTONS, with_buttons
from scplan_xl.io.xlsx.package import ROOT, Package
from tools import macros
from tools.generate import EXAMPLES

from .vba import bare, for_system, read_back

OURS = [path.stem for path in macros.SOURCES.glob("*.bas")]


@pytest.fixture(scope="module")
def built():
    return read_back(macro_file(ADDIN).read_bytes())


def ribbon():
    package = Package(macro_file(ADDIN).read_bytes())
    return package.xml(package.related(ROOT, "extensibility")[0])


def test_the_add_in_holds_the_sources(built):
    assert built == {"ThisWorkbook": "", "Sheet1": ""} | {name: bare(code) for name, code in macros.modules().items()}
    assert "prepare_sys_path(" not in built["xlwings"]


@pytest.mark.parametrize("system", ["Win64", "Win32", "Mac"])
def test_the_vba_compiles(built, tmp_path, system):
    def errors(**changed):
        for name in (*OURS, "xlwings"):
            # The checker knows no Declare without Public, no text in #If, and none of the Mac's own functions.
            source = re.sub(r"(?m)^(\s*)Declare", r"\1Public Declare", (built | changed)[name])
            source = source.replace('#If App = "Microsoft Excel"', "#If VBA7")
            (tmp_path / f"{name}.bas").write_text(f'Attribute VB_Name = "{name}"\n{source}\n')
        own_functions = "Function MacScript(a)\nEnd Function\nFunction AppleScriptTask(a, b, c)\nEnd Function\n"
        (tmp_path / "Mac.bas").write_text('Attribute VB_Name = "OnMac"\n' + own_functions * (system == "Mac"))
        defines = {"VBA7": True} | {name.upper(): name == system for name in ("Win64", "Mac")}
        found = precheck(tmp_path, host="excel", defines=defines).errors
        # It also objects to a Variant as the index of a collection, which xlwings' module has and VBA takes.
        return [error for error in found if "Parameter 'Index'" not in error["message"]]

    assert errors() == []
    assert errors(Scplan=built["Scplan"].replace("Press control", "Pres control"))


def test_every_button_reaches_a_sub_and_an_action(built):
    controls = ribbon().findall(".//{*}button")
    assert all(f"Public Sub {control.get('onAction')}(control As" in built["Scplan"] for control in controls)
    assert all(f"Public Sub {macro}()" in built["Scplan"] for macro in BUTTONS.values())
    known = [*buttons.ACTIONS, "roll", *TASKS, *(buttons.EXAMPLE + name for name in EXAMPLES)]
    assert sorted(control.get("tag") for control in controls) == sorted(known)
    assert {*re.findall(r'Press "(\w+)"', built["Scplan"])} <= {*known}
    ids = [control.get("id") for control in ribbon().iterfind(".//*[@id]")]
    assert len(ids) == len({*ids})


def test_every_call_of_python_names_a_function(built):
    source = "\n".join(built[name] for name in OURS)
    assert re.findall(r"(?m)^\s*RunPython (.*)", source) == ["code"]
    [called] = re.findall(r'code = "import scplan_xl\.addin; scplan_xl\.addin\.(\w+)\(', source)
    assert list(inspect.signature(getattr(addin, called)).parameters) == ["button"]
    assert re.findall(r'CallUDF\("([\w.]+)"', source) == [functions.__name__]
    asked = re.findall(r'(\w+) = Ask\("(\w+)", Array\((.*)\)\)', source)
    assert {name: (getattr(functions, python), len(re.findall(r"\w+", given))) for name, python, given in asked} == {
        name: (function, len(inspect.signature(function).parameters)) for name, function in functions.FUNCTIONS.items()
    }


def test_a_new_xlsm_has_the_macros_and_buttons_on_its_guide(built, tmp_path):
    write_starter(tmp_path / "Book.xlsm", "workshop")
    content = (tmp_path / "Book.xlsm").read_bytes()
    assert (read_back(content), openpyxl.load_workbook(io.BytesIO(content)).sheetnames[0]) == (built, "Guide")
    package = Package(content)
    drawing = package.xml(package.related("xl/worksheets/sheet1.xml", "drawing")[0])
    assert [shape.get("macro") for shape in drawing.iter("{*}sp")] == [f"[0]!{macro}" for macro in BUTTONS.values()]


# In place of xlwings' module and of what would show a dialog. Drive clicks, and gives all that was said.
STUB = """
Type RibbonControl
    Tag As String
End Type
Public said As String, blocked As Boolean
Public Function RunPython(code As String)
    If blocked Then Err.Raise 70
    said = said & code & "|"
End Function
Public Function AppleScriptTask(script As String, handler As String, request As String) As String
    If blocked Then Err.Raise 5
    AppleScriptTask = "missing"
    If Not FileExists(GetConfig("INTERPRETER_WIN")) Then Exit Function
    said = said & script & " " & handler & " " & request & "|"
    AppleScriptTask = "started"
End Function
Public Function FileExists(ByVal path As String) As Boolean
    If path <> "" Then FileExists = Dir(path) <> ""
End Function
Public Sub Shown(message As String, style As Long, title As String)
    said = said & message & "|"
End Sub
Private Function Told(answer As Variant) As String
    If IsError(answer) Then Told = "error|" Else Told = answer & "|"
End Function
Public Function Drive() As String
    Dim control As RibbonControl
    control.Tag = "example:loans"
    ScplanRibbon control
    Optimize
    ScplanCheckData
    ScplanStop
    Dim answers As String
    answers = Told(ScplanKpi("profit")) & Told(ScplanKpi("none")) & Told(ScplanRepayment("Bank", 2))
    said = said & answers
    blocked = True
    Optimize
    blocked = False
    Dim record As String
    record = Environ("USERPROFILE") & "/.scplan/python.txt"
    Name record As record & ".away"
    Optimize
    Name record & ".away" As record
    Drive = said
End Function
"""
SERVER = """
Public Function CallUDF(home As String, question As String, arguments As Variant, book As Variant, cell As Variant)
    said = said & home & "." & question & " " & arguments(0) & " " & book.Name & "|"
    If arguments(0) = "none" Then CallUDF = "#N/A" Else CallUDF = 155
End Function
"""


def python_with_uno():
    for python in (sys.executable, "/usr/bin/python3") if shutil.which("soffice") else ():
        if Path(python).exists() and not subprocess.run([python, "-c", "import uno"], capture_output=True).returncode:
            return python
    return pytest.skip("LibreOffice or its Python module is not installed")


def test_the_macros_run_in_libreoffice(built, tmp_path):
    python, books = python_with_uno(), [tmp_path / "Windows.xlsm", tmp_path / "Mac.xlsm"]
    with_folder(addin_file("python.txt")).write_text(sys.executable + "\r\n")
    for path, mac in zip(books, (False, True), strict=True):
        modules = {name: for_system(built[name] + "\n", mac).replace("MsgBox", "Shown") for name in OURS}
        stubs = {"xlwings": STUB, "XLPy": SERVER}
        project = macros.vba_project(modules | stubs)
        path.write_bytes(with_buttons(author_workbook({}), project))
    script = Path(__file__).with_name("in_libreoffice.py")
    ran = subprocess.run([python, script, *books], cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert ran.returncode == 0, ran.stderr
    windows, mac = (said.split("|")[:-1] for said in json.loads(ran.stdout))

    tags = ("example:loans", "optimize", "check", "stop")
    calls = [f"import scplan_xl.addin; scplan_xl.addin.click('{tag}')" for tag in tags]
    asked = [f"{functions.__name__}.{call} Windows.xlsm" for call in ("kpi profit", "kpi none", "repayment Bank")]
    assert windows[:-2] == [*calls, *asked, "155", "error", "155"]
    assert mac[:-2] == [*(f"scplan.applescript runPython {call}\nMac.xlsm" for call in calls), *["error"] * 3]
    assert "scplan doctor" in windows[-2]
    assert all("scplan addin install" in message for message in (windows[-1], *mac[-2:]))
