"""Keeps copies of released scenario scripts working after the modules and names that they import have moved.

An old module is made on demand, as a view of the new one. A renamed name in a module that stayed is an alias there.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_TOPICS = "edu_ga.topics."
_MODULES = {
    "basics.methods.parents": "basics.readers.parents",
    "basics.methods.problems": "basics.model",
    "bisection.problem": "bisection.lessons",
    "fuzzy.examples": "fuzzy.readers.examples",
    "fuzzy.formulation": "fuzzy.methods.formulation",
    "fuzzy.reader": "fuzzy.readers.diet",
    "fuzzy.rounds": "fuzzy.methods.rounds",
    "nesting.hybrid": "nesting",
    "nesting.hybrid.methods": "nesting.methods",
    "nesting.hybrid.methods.hulls": "nesting.methods.hulls",
    "nesting.hybrid.methods.nester": "nesting.methods.relaxation",
    "nesting.hybrid.methods.strings": "nesting.methods.link_strings",
    "nesting.jigsaw": "nesting.readers.jigsaw",
    "nesting.running": "nesting.lessons",
    "pareto.methods.knapsack": "pareto.model",
    "pareto.reader": "pareto.readers.knapsack",
    "pareto.settings": "pareto.lessons",
    "reliability.briefs": "reliability.methods.formulation",
    "reliability.problems": "reliability.methods.problems",
    "scheduling.parameters": "scheduling.lessons",
}
_NAMES = {"aimed": "with_goal", "brief_from": "system_spec", "Nester": "LayoutMinimiser", "opening": "first_round"}


class _OldModules(MetaPathFinder, Loader):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        old = name.removeprefix(_TOPICS)
        if old == name or old not in _MODULES:
            return None
        return ModuleSpec(name, self, is_package=any(other.startswith(f"{old}.") for other in _MODULES))

    def exec_module(self, module: ModuleType) -> None:
        new = import_module(_TOPICS + _MODULES[module.__name__.removeprefix(_TOPICS)])

        def look_up(name: str) -> Any:
            if name.startswith("__"):
                raise AttributeError(name)
            return getattr(new, _NAMES.get(name, name))

        vars(module)["__getattr__"] = look_up


def install() -> None:
    """It goes first, since a stale __pycache__ can make an old package's folder look as if it were still there."""
    sys.meta_path.insert(0, _OldModules())
