"""How the package's modules depend on each other."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import flexshop

PACKAGE = Path(flexshop.__file__).parent
SOURCES = {path.stem: path for path in [*PACKAGE.glob("*.py"), *PACKAGE.glob("*.pyi")]}


def imported_names(path):
    """Also those inside functions and under TYPE_CHECKING."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = ".".join(filter(None, ["flexshop" if node.level else None, node.module]))
            yield from (f"{origin}.{alias.name}" for alias in node.names)


def imported_modules(path):
    for name in imported_names(path):
        package, module, *_ = f"{name}.".split(".")
        if package == "flexshop":
            yield module if module in SOURCES else "__init__"


def test_no_modules_import_each_other_in_a_circle():
    graph = {name: set(imported_modules(path)) for name, path in SOURCES.items()}
    assert {"_core", "_shop", "_result"} <= graph["_solve"]
    # The compiled module imports this one for its exceptions and warnings.
    graph["_core"].add("_errors")
    TopologicalSorter(graph).prepare()
