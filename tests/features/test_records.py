"""The features' records are whole: nothing that a feature's folder or sheets hold is left out of them."""

import dataclasses
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

from scplan_xl import features
from scplan_xl.data.schema.sheets import SHEETS
from scplan_xl.features.record import Feature
from scplan_xl.features.registry import FEATURES

from .support import COLUMNS

# The module that a slot is filled from.
MODULES = {"sheets": "schema", **{slot: slot for slot in ("limits", "big_m", "check", "report", "roll", "explain")}}


def test_every_folder_is_a_feature():
    folders = {path.parent.name for path in Path(features.__file__).parent.glob("*/__init__.py")}
    assert folders == set(FEATURES)


def test_every_slot_is_mandatory():
    assert all(slot.default is slot.default_factory is dataclasses.MISSING for slot in dataclasses.fields(Feature))


def test_every_column_and_setting_is_claimed_as_a_limit_or_as_something_else():
    limits = {(limit.sheet, limit.column) for feature in FEATURES.values() for limit in feature.limits}
    others = [
        (sheet, name)
        for feature in FEATURES.values()
        for sheet, names in feature.columns.items()
        for name in names.split(", ")
    ]
    assert sorted([*limits, *others]) == sorted([*COLUMNS, ("Settings", "Value")])


def test_the_workbook_has_the_sheets_of_the_records():
    assert [sheet for feature in FEATURES.values() for sheet in feature.sheets] == list(SHEETS.values())


@pytest.mark.parametrize("name", FEATURES)
def test_a_slot_is_empty_only_if_the_folder_has_no_module_for_it(name):
    feature = FEATURES[name]
    written = {slot for slot, module in MODULES.items() if find_spec(f"{features.__name__}.{name}.{module}")}
    assert all(getattr(feature, slot) for slot in written)


@pytest.mark.parametrize("name", FEATURES)
def test_a_feature_that_is_modelled_is_verified_by_all_its_checks(name):
    folder = Path(features.__file__).with_name(name)
    paths = [*folder.glob("check.py"), *folder.glob("check/*.py")]
    parts = (path.relative_to(folder).with_suffix("").parts for path in paths)
    modules = (import_module(".".join((features.__name__, name, *part)).removesuffix(".__init__")) for part in parts)
    assert set(FEATURES[name].check) == {module.RULE_SET for module in modules if hasattr(module, "RULE_SET")}
    assert FEATURES[name].check or not FEATURES[name].model


@pytest.mark.parametrize("part", ["sheets", "summary"])
def test_no_two_parts_of_the_report_claim_one_place(part):
    places = [place for feature in FEATURES.values() if feature.report for place in getattr(feature.report, part)]
    assert len(set(places)) == len(places)
