"""The cases of all topics. Any module of this folder that has LIMITS or EFFECTS is a topic."""

import importlib
import pkgutil
from pathlib import Path

_MODULES = [
    importlib.import_module(f"{__package__}.{module.name}")
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.name != "cases" and not module.name.startswith("test_")
]
LIMITS = [case for module in _MODULES for case in getattr(module, "LIMITS", ())]
EFFECTS = [case for module in _MODULES for case in getattr(module, "EFFECTS", ())]
