"""What the objects of packings, nests and cutting plans share."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import FreeCAD

from . import appearance
from .jobs import Outcome
from .properties import write_figures
from .stateless import Stateless


class Result(Stateless):
    """The base of their proxies."""


def is_result(obj: Any) -> bool:
    """False for a link, although that forwards the result's attributes."""
    return bool(obj.TypeId == "Part::FeaturePython" and isinstance(obj.Proxy, Result))


def store(result: Any, outcome: Outcome) -> None:
    outcome.record.write_to(result)
    write_figures(result, outcome.record.answer)
    outcome.shape.Placement = result.Placement
    appearance.set_shape(result, outcome.shape)


def mark_done(result: Any) -> None:
    """It needs no recompute, but what is built on it does."""
    result.purgeTouched()
    for dependent in result.InList:
        dependent.touch()


class _MeshWatcher:
    """An edit of a mesh does not mark what depends on it for recompute, so this does."""

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name == "Mesh" and not obj.Document.Restoring:
            for dependent in obj.InListRecursive:
                if is_result(dependent):
                    dependent.touch()


@lru_cache(maxsize=None)
def watch_meshes() -> None:
    """Once, and not before there is a result: the watcher hears of every change to any object."""
    FreeCAD.addDocumentObserver(_MeshWatcher())
