"""Fails if folders of a library include each other, or Python modules import each other.

Usage: check_layers.py [ROOT]. A circle of any length counts, and so does an import in a function.
"""

import ast
import graphlib
import pathlib
import re
import sys
from typing import Iterator

Graph = dict[str, set[str]]

# Each library may include those before it.
LIBRARIES = ["core", "occ-adapter", "plugin/job", "plugin/cli", "plugin/draw", "plugin/python"]
PACKAGES = ["plugin/freecad", "plugin/python"]
# The certifier is worth having only while no fault of a search can reach it.
SEARCHES = ("core/src/relax", "core/src/kernels", "core/src/pack", "core/src/fill",
            "core/src/flat", "core/src/nest")
CERTIFIER = "core/src/certify"


def includes(root: pathlib.Path) -> Iterator[tuple[pathlib.Path, pathlib.Path]]:
    """Each source with each of the project's headers that it includes, relative to the root."""
    for library in LIBRARIES:
        bases = [pathlib.Path(library, "src"), *(pathlib.Path(it, "include") for it in LIBRARIES)]
        for source in (root / library).rglob("*"):
            if source.suffix not in (".h", ".cpp"):
                continue
            for name in re.findall(r'^#include "(.+)"', source.read_text("utf-8"), re.MULTILINE):
                for base in bases:
                    if (root / base / name).exists():
                        yield source.relative_to(root), base / name


def rank(file: pathlib.Path) -> int:
    return next(k for k, library in enumerate(LIBRARIES) if file.is_relative_to(library))


def include_faults(root: pathlib.Path) -> Iterator[str]:
    graph: Graph = {}
    for source, header in includes(root):
        if rank(header) > rank(source):
            yield f"{source} includes upward: {header}"
        if source.is_relative_to(CERTIFIER) and str(header).startswith(SEARCHES):
            yield f"{source} shares code with a search: {header}"
        # Where the two paths part, one sibling depends on the other, with all that is in it.
        ours, theirs = source.parent.parts, header.parent.parts
        shared = next((k for k, (a, b) in enumerate(zip(ours, theirs)) if a != b),
                      min(len(ours), len(theirs)))
        if ours != theirs and "src" in ours and "src" in theirs:
            graph.setdefault("/".join(ours[:shared + 1]), set()).add("/".join(theirs[:shared + 1]))
    yield from circles(graph, "folders include")


def imported(source: pathlib.Path, package: tuple[str, ...]) -> Iterator[str]:
    """The names that a module of this package imports. Some are no modules."""
    for node in ast.walk(ast.parse(source.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            above = package[:len(package) + 1 - node.level] if node.level else ()
            base = ".".join([*above, *filter(None, [node.module])])
            yield from (f"{base}.{alias.name}" for alias in node.names)


def import_faults(folder: pathlib.Path) -> Iterator[str]:
    files = {".".join(file.relative_to(folder).with_suffix("").parts).removesuffix(".__init__"):
             file for file in [*folder.rglob("*.pyi"), *folder.rglob("*.py")]}
    graph: Graph = {}
    for module, file in files.items():
        names = imported(file, file.parent.relative_to(folder).parts)
        modules = {name if name in files else name.rpartition(".")[0] for name in names}
        graph[module] = (modules & files.keys()) - {module}
    yield from circles(graph, "modules import")


def circles(graph: Graph, verb: str) -> Iterator[str]:
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        yield f"these {verb} each other: " + " -> ".join(reversed(error.args[1]))


def main() -> None:
    root = pathlib.Path(sys.argv[1]) if len(sys.argv) > 1 else pathlib.Path(__file__).parents[1]
    faults = [*include_faults(root)]
    for package in PACKAGES:
        faults += import_faults(root / package)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
