"""Data moves one way: each module imports only from the layers before its own."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tools.generate import ROOT

# A feature's modules belong to the layers by their names.
ROLES = {"schema": "data", "records": "data", "data": "data", "limits": "limits", "model": "planners"}
ROLES |= {"big_m": "planners", "check": "verify", "report": "report", "roll": "analysis", "explain": "analysis"}
ROLES |= {"feature": "registry"}

MAY_IMPORT = {
    "data": set(),
    "milp": {"data"},
    "solvers": {"milp"},
    "report": {"data"},
    "limits": {"data", "milp", "report"},
    "planners": {"data", "limits", "milp", "solvers"},
    "verify": {"data"},
    "optimizing": {"data", "milp", "solvers", "planners", "verify"},
    "io": {"data", "report"},
}
MAY_IMPORT["analysis"] = {*MAY_IMPORT, "registry"}
MAY_IMPORT["registry"] = {"data", "limits", "planners", "verify", "report", "analysis"}
MAY_IMPORT["api"] = {"data", "io", "milp", "planners", "optimizing", "report", "analysis"}
# The two ways in go through the application object, and know no planner, solver or verifier.
MAY_IMPORT["addin"] = {"data", "io", "report", "analysis", "api"}
MAY_IMPORT["cli"] = MAY_IMPORT["addin"] | {"addin"}

# These put the features' parts together, and so read the registry from an earlier layer.
ASSEMBLERS = {"planners.periods.formulate", "verify.periods.verifier", "report.periods"}
SHARED = {"", "__main__", "problems", "garbage", "features"}


def imports():
    """Maps each module to all that it imports, also in functions and for type checking. Ours lose their prefix."""
    paths = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (ROOT / "scplan_xl").rglob("*.py")
    }
    ours, others = {module: set() for module in paths}, {module: set() for module in paths}
    for module, path in paths.items():
        package = ".".join(path.parent.relative_to(ROOT).parts)
        for node in ast.walk(ast.parse(path.read_bytes())):
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import | ast.ImportFrom) else []
            if isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                names = [f"{source}.{name}" if f"{source}.{name}" in paths else source for name in names]
            ours[module] |= {_short(name) for name in names if name in paths}
            others[module] |= {name.split(".")[0] for name in names if name not in paths}
    return ({_short(module): found for module, found in graph.items()} for graph in (ours, others))


def _short(module):
    return module.removeprefix("scplan_xl").removeprefix(".")


GRAPH, LIBRARIES = imports()


def layer_of(module):
    top, *rest = module.split(".")
    if module in SHARED or (top == "features" and len(rest) == 1 and rest[0] not in ("record", "registry")):
        return None
    return top if top != "features" else ROLES[rest[1]] if rest[1:] else "registry"


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_each_layer_imports_only_what_comes_before_it(layer):
    wrong = [
        (module, imported)
        for module in GRAPH
        for imported in GRAPH[module]
        if layer_of(module) == layer and layer_of(imported) not in {None, layer, *MAY_IMPORT[layer]}
        if not (module in ASSEMBLERS and layer_of(imported) == "registry")
    ]
    assert not wrong


def test_every_module_has_its_layer():
    assert set(map(layer_of, GRAPH)) == {None, *MAY_IMPORT}


def test_no_modules_import_each_other_in_a_cycle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(GRAPH)  # a CycleError lists the modules


def test_no_check_reaches_a_model_or_a_solver_by_any_chain_of_imports():
    reached = [module for module in GRAPH if layer_of(module) == "verify"]
    for module in reached:  # grows while it is walked
        reached += [other for other in GRAPH[module] if other not in reached and other != "features.registry"]
    assert set(map(layer_of, reached)) == {None, "data", "verify"}


def test_only_the_solvers_and_the_model_know_a_solver_library():
    assert {layer_of(module) for module in GRAPH if "highspy" in LIBRARIES[module]} == {"solvers"}
    assert {layer_of(module) for module in GRAPH if "pulp" in LIBRARIES[module]} <= {"milp", "solvers"}


def test_others_reach_a_solver_only_through_solve_or_a_loaded_model():
    inner = ("backends.highs", "backends.with_highs", "backends.cbc", "pool", "search", "bounding", "heuristics")
    outside = {imported for module in GRAPH if layer_of(module) != "solvers" for imported in GRAPH[module]}
    assert not [module for module in outside if module.startswith(tuple(f"solvers.{name}" for name in inner))]


def test_the_parser_knows_no_records():
    basics = {"grid", "names", "rows", "schema", "sheet_names", "values"}
    imported = {other for module in GRAPH if module.startswith("io.parse") for other in GRAPH[module]}
    assert {other.split(".")[1] for other in imported if layer_of(other) == "data"} <= basics
