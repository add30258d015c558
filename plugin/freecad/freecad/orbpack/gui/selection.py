"""What the user means by the selection."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui
import Part

from ..frames import same_matrix
from ..result import is_result


@dataclass(frozen=True)
class Pick:
    obj: Any
    solid: int = 0  # From 1, when a face of an object with several solids was clicked.


def picks() -> list[Pick]:
    """One for each selected object, in the order of selection."""
    found: dict[Any, Pick] = {}
    for chain, path in _selection():
        obj = _whole(chain)
        rest = path.split(".", chain.index(obj))[-1]
        found.setdefault(obj, Pick(obj, _solid_at(obj, rest)))
    return list(found.values())


def selected_sources() -> list[Any]:
    """The selected objects as `picks` has them, but a sketch stands for itself, not its body."""
    return list(dict.fromkeys(
        chain[-1] if chain[-1].isDerivedFrom("Sketcher::SketchObject") else _whole(chain)
        for chain, _ in _selection()))


def selected_packing() -> Any:
    """The one packing that is selected or whose container is; with no selection, the only one."""
    if FreeCAD.ActiveDocument is None:
        return None
    selected = FreeCADGui.Selection.getSelection()
    near = FreeCAD.ActiveDocument.Objects
    if selected:
        near = [user for obj in selected for user in (*obj.InList, getattr(obj, "Plan", obj))]
    packings = set(filter(is_result, selected)) or set(filter(is_result, near))
    return packings.pop() if len(packings) == 1 else None


def _selection() -> list[tuple[list[Any], str]]:
    """For each selected thing, the objects from the top down to it, and its path."""
    return [(selected.Object.getSubObjectList(path), path)
            for selected in FreeCADGui.Selection.getSelectionEx("", 0)
            for path in selected.SubElementNames or [""]]


def _whole(chain: list[Any]) -> Any:
    """The outermost object that is not a mere group: a body and not its pad, a link as placed."""
    for obj in chain:
        if not obj.isDerivedFrom("App::Part") and not obj.isDerivedFrom("App::DocumentObjectGroup"):
            return obj
    return chain[-1]


def _solid_at(obj: Any, path: str) -> int:
    """The number of the solid that has the face at `path`, if the object has several; else 0."""
    if not path.rpartition(".")[2].startswith("Face"):
        return 0
    solids = Part.getShape(obj).Solids
    if len(solids) < 2:
        return 0
    face = Part.getShape(obj, path, needSubElement=True)
    place = face.Placement.toMatrix()
    for number, solid in enumerate(solids, 1):
        if any(face.isPartner(other) and same_matrix(place, other.Placement.toMatrix())
               for other in solid.Faces):
            return number
    return 0
