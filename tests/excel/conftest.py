import gc
import pickle
import sys

import pytest
import xlwings as xw

from scplan_xl import addin
from scplan_xl.addin import delivery, excel, worker
from scplan_xl.addin import running as runs
from scplan_xl.io.live import styles, suspend

from .engine import mac, quick, windows
from .engine.com import ENGLISH, GERMAN, Excel

EVERYWHERE = ("windows", "german windows", "mac", "german mac")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    folder = tmp_path / "Zoë's home"
    (folder / "Documents").mkdir(parents=True)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(folder))
    for variable in ("APPDATA", "XDG_CONFIG_HOME", "XDG_DOCUMENTS_DIR"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(excel.log, "handlers", [])
    monkeypatch.setattr(excel.log, "propagate", True)
    return folder


@pytest.fixture
def system():
    """Tests name others by parametrizing this."""
    return "windows"


@pytest.fixture
def xl(system, monkeypatch):
    """A running Excel. `xl.open(path)` gives an xlwings book, which is then the one that clicks come from."""
    if sys.platform in ("win32", "darwin"):
        pytest.skip("The test engine would take the place of the real one.")
    quick.hurry(monkeypatch)
    running = Excel(GERMAN if "german" in system else ENGLISH)
    engine = (mac if "mac" in system else windows).connect(running, monkeypatch)
    monkeypatch.setattr(xw.engines, "active", engine)
    monkeypatch.setitem(xw.engines.engines_by_name, "excel", engine)
    monkeypatch.setattr(excel, "_COM_ATTEMPTS", 3)
    excel.configure_xlwings(own_macro=True)
    for module, pause in ((suspend, "PAUSE"), (delivery, "PAUSE"), (worker, "TICK")):
        monkeypatch.setattr(module, pause, 0.01)

    def open_book(path):
        running.model.open_workbook(path)
        book = xw.apps[running.pid].books[path.name]
        monkeypatch.setattr(xw.Book, "_mock_caller", book, raising=False)
        return book

    running.open = open_book
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)  # the model is millions of small objects, and going over them takes a tenth of the time
    yield running
    gc.set_threshold(*thresholds)


@pytest.fixture
def click(xl, monkeypatch):
    """Clicks a button and gives its last message. The job is done in this process, which alone has this Excel."""
    monkeypatch.setattr(runs, "start", lambda job: worker.work(pickle.loads(pickle.dumps(job))))

    def press(button):
        xl.alerts.clear()
        addin.click(button)
        return xl.alerts[-1] if xl.alerts else None

    return press


@pytest.fixture
def unpainted(monkeypatch):
    """For tests that look at no format. Formatting cell by cell is where the model is slowest."""
    monkeypatch.setattr(styles.SheetFormatter, "apply_styles", lambda *_: None)
