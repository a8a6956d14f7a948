"""scplan addin and scplan doctor, in a home folder of the test's own."""

import re
import subprocess
import sys
import time
import tomllib

import pytest
from typer.testing import CliRunner

from scplan_xl.addin import doctor, install
from scplan_xl.addin.paths import addin_file, macro_file
from scplan_xl.cli import app
from tools.generate import ROOT

STARTUP = {
    "win32": "AppData/Roaming/Microsoft/Excel/XLSTART",
    "darwin": "Library/Group Containers/UBF8T346G9.Office/User Content.localized/Startup.localized/Excel",
}


def scplan(*arguments):
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    return result.exit_code, result.output


def failures():
    return {finding.subject: f"{finding.state} {finding.remedy}" for finding in doctor.examine() if not finding.fine}


@pytest.fixture(params=STARTUP)
def platform(request, monkeypatch):
    monkeypatch.setattr(install, "_system", lambda: request.param)
    monkeypatch.setattr(install, "_ansi", lambda: "cp1252")
    monkeypatch.setattr(doctor, "_solver", lambda name: doctor.Finding(name, "is not tried."))
    monkeypatch.setattr(doctor, "_importable", lambda module: True)
    monkeypatch.setattr(doctor, "_setting", lambda *key: None)
    return request.param


def test_install_records_python_and_remove_leaves_nothing(platform, home):
    assert {"Python for Excel", "Add-in"} <= failures().keys()
    assert scplan("addin", "install")[0] == scplan("addin", "install")[0] == 0
    assert (home / STARTUP[platform] / "scplan.xlam").read_bytes() == macro_file("scplan.xlam").read_bytes()
    assert addin_file("python.txt").read_text().strip() == sys.executable
    assert failures().keys() <= {"Worksheet functions"}  # xlwings' DLL comes with its Windows wheel only
    assert scplan("addin", "remove")[1].startswith("Removed")
    assert [path for path in home.rglob("*") if path.is_file()] == []
    assert scplan("addin", "remove") == (0, "The add-in is not installed.\n")


def test_the_template_needs_no_add_in(platform, home):
    assert "BOOK.xlsm" in scplan("addin", "install", "--no-ribbon")[1]
    assert not list(home.rglob("*.xlam"))
    assert failures().keys() <= {"Worksheet functions"}


def test_the_doctor_names_each_fault_with_its_remedy(platform, monkeypatch):
    install.install()
    install.install_paths().addin.write_bytes(b"older")
    addin_file("python.txt").write_text(str(addin_file("moved")))
    monkeypatch.setattr(doctor.metadata, "version", lambda name: "0.30.0")
    monkeypatch.setattr(doctor, "_setting", lambda hive, key, name: 1)
    found = failures()
    assert re.search("is gone.*scplan addin install", found["Python for Excel"])
    assert re.search("another version.*scplan addin install", found["Add-in"])
    assert f"pip install xlwings=={doctor.XLWINGS}" in found["xlwings"]
    assert ({"Child processes", "Macros"} <= found.keys()) == (platform == "win32")
    assert scplan("doctor")[0] == 1


def test_a_file_that_cannot_be_written_is_explained(platform):
    install.install_paths().addin.mkdir(parents=True)
    status, output = scplan("addin", "install")
    assert status == 1 and "Quit Excel, and try again" in output


def test_without_excel_the_doctor_still_tries_the_solvers(monkeypatch):
    monkeypatch.setattr(install, "_system", lambda: "linux")
    status, output = scplan("doctor")
    assert (status, output.count("finds the known answer")) == (0, 2)
    assert scplan("addin", "install")[0] == 1


def test_the_add_in_is_built_for_the_pinned_xlwings():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert f"xlwings=={doctor.XLWINGS}" in project["dependencies"]


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a POSIX shell.")
def test_the_mac_launcher_hands_over_any_name_as_text(home):
    spelled = re.search(r'property launcher : "(.*?)\n"', macro_file(install.SCRIPT).read_text(), re.DOTALL)[1]
    name = 'Zoë\'s "plan" $HOME; `a`.xlsx'
    code = "import sys, os; open('part', 'w').write(sys.argv[1]); os.rename('part', 'seen')"

    def launch():
        command = ["/bin/sh", "-c", spelled.replace('\\"', '"'), "sh", code, name]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    assert launch() == "missing"
    addin_file("").mkdir()
    addin_file("python.txt").write_text(sys.executable + "\n")
    assert launch() == "started"
    deadline = time.monotonic() + 120
    while not addin_file("seen").exists() and time.monotonic() < deadline:
        time.sleep(0.02)
    assert addin_file("seen").read_text() == f"--wb={name}"
