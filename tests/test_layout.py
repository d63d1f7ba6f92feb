"""The folders keep to the design: imports run one way, and only to what a folder offers."""

import ast
from graphlib import TopologicalSorter
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = {
    ".".join(path.relative_to(ROOT / "python").with_suffix("").parts): path
    for path in sorted((ROOT / "python").glob("rur*/**/*.py*"))
    if path.suffix in (".py", ".pyi")
}
FOLDERS = [name.removesuffix(".__init__") for name in SOURCES if name.endswith(".__init__")]
# The packages that users import gather their names from anywhere.
PUBLIC = {"rur.__init__", "rurcore.__init__"}


def imports(module):
    """The full name of each thing that a module takes from ours."""
    for node in ast.walk(ast.parse(SOURCES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("rur"):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def top_folder(name):
    return ".".join(name.split(".")[:2])


@pytest.mark.parametrize("folder", [name for name in FOLDERS if "." in name])
def test_others_import_only_what_a_folder_offers(folder):
    package = import_module(folder)
    assert package.__doc__
    for module, path in SOURCES.items():
        if not module.startswith(f"{folder}.") and module not in PUBLIC and path.suffix == ".py":
            inside = (name for name in imports(module) if name.startswith(f"{folder}."))
            taken = {name.removeprefix(f"{folder}.").split(".")[0] for name in inside}
            assert taken <= set(package.__all__), module


def test_imports_between_the_top_folders_run_one_way():
    needs = {}
    for module in SOURCES.keys() - PUBLIC:
        needs.setdefault(top_folder(module), set()).update(map(top_folder, imports(module)))
    graph = {folder: others - {folder} for folder, others in needs.items()}
    assert set(TopologicalSorter(graph).static_order()) >= graph.keys()
    assert not [n for f in graph if f.startswith("rurcore") for n in graph[f] if n[:4] == "rur."]


@pytest.mark.parametrize("folder", [name for name in FOLDERS if "." in name])
def test_the_architecture_page_names_the_folder(folder):
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    assert f"| `{folder.partition('.')[2].replace('.', '/')}` |" in page
