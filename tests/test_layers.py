"""No import points up or goes round."""

import ast
from graphlib import TopologicalSorter

from tests.helpers import ROOT

LAYERS = ["version", "model", "formats", "backends", "methods", "steering", "experiment", "comparison", "planner", "pretraining", "report", "importers", "api", "pettingzoo", "cli", "__main__", "__init__"]  # fmt: skip


def imports():
    """For each module, those of ours that it imports, anywhere in its text."""
    paths = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in ROOT.glob("mrg_sumo/**/*.py")}  # fmt: skip
    found = {}
    for module, path in paths.items():
        nodes = [n for n in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(n, ast.ImportFrom)]  # fmt: skip
        found[module] = {
            next(name for name in (f"{node.module}.{alias.name}", node.module, f"{node.module}.__init__") if name in paths)
            for node in nodes
            if node.module.startswith("mrg_sumo")
            for alias in node.names
        }  # fmt: skip
    return found


def test_no_import_points_up():
    def layer(module):
        return LAYERS.index(module.split(".")[1])

    assert [(a, b) for a, used in imports().items() for b in used if layer(b) > layer(a)] == []


def test_no_import_goes_round():
    graph = imports()
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)
