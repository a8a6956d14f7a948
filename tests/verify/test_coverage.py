"""The verifier as a whole: each rule has a test."""

import ast
import importlib
from pathlib import Path

import scplan_xl

from .support import REJECTED_RULES

PATTERNS = ("verify/**/*.py", "features/*/check.py", "features/*/check/*.py")
NODES = [
    node
    for pattern in PATTERNS
    for path in Path(scplan_xl.__file__).parent.glob(pattern)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
]


def test_every_rule_has_a_test_that_breaks_it_alone():
    for path in Path(__file__).parent.rglob("test_*.py"):
        module = path.relative_to(Path(__file__).parent).with_suffix("")
        importlib.import_module(".".join((__package__, *module.parts)))
    calls = [node for node in NODES if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Violation"]
    # literal_eval fails on a computed rule name, which could otherwise go untested.
    assert {ast.literal_eval(call.args[0]) for call in calls} == REJECTED_RULES
