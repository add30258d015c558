"""Placements of objects inside App::Part containers and bodies."""

from __future__ import annotations

from typing import Any

import FreeCAD

# Placements whose matrices differ by less than this are the same but for rounding.
_ROUNDING = 1e-12


def parent_frame(obj: Any) -> Any:
    """The placement in the document of the coordinates that the object's Placement is given in."""
    parent = obj.getParentGeoFeatureGroup()
    return FreeCAD.Placement() if parent is None else global_placement(parent)


def global_placement(obj: Any) -> Any:
    """Unlike getGlobalPlacement, this serves links too."""
    return parent_frame(obj).multiply(obj.Placement)


def placement_onto(obj: Any, target: Any) -> Any:
    """The Placement that gives `obj` the same coordinates as `target`."""
    if obj.getParentGeoFeatureGroup() is target.getParentGeoFeatureGroup():
        return target.Placement
    return parent_frame(obj).inverse().multiply(global_placement(target))


def placement_in(frame: Any, obj: Any) -> Any:
    """What takes the own coordinates of `obj` to those of `frame`."""
    return global_placement(frame).inverse().multiply(global_placement(obj))


def same_matrix(first: Any, second: Any) -> bool:
    size: float = max(abs(entry) for entry in first.A)
    return all(abs(a - b) <= _ROUNDING * size for a, b in zip(first.A, second.A))


def add_beside(obj: Any, neighbor: Any) -> None:
    """Puts `obj` into the nearest App::Part around `neighbor`, if there is one."""
    parent = neighbor.getParentGeoFeatureGroup()
    while parent is not None and not parent.isDerivedFrom("App::Part"):
        parent = parent.getParentGeoFeatureGroup()
    if parent is not None:
        parent.addObject(obj)
