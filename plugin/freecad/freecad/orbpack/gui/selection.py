"""What the user means by the selection."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import FreeCAD
import FreeCADGui
import Part

from ..frames import same_matrix
from ..packing import is_packing


@dataclass(frozen=True)
class Pick:
    obj: Any
    solid: int = 0  # From 1, when a face of an object with several solids was clicked.


def picks() -> list[Pick]:
    """One for each selected object, in the order of selection."""
    found: dict[Any, Pick] = {}
    for selected in FreeCADGui.Selection.getSelectionEx("", 0):
        for path in selected.SubElementNames or [""]:
            chain = selected.Object.getSubObjectList(path)
            obj = _whole(chain)
            rest = path.split(".", chain.index(obj))[-1]
            found.setdefault(obj, Pick(obj, _solid_at(obj, rest)))
    return list(found.values())


def selected_packing() -> Any:
    """The one packing that is selected or whose container is; with no selection, the only one."""
    if FreeCAD.ActiveDocument is None:
        return None
    selected = FreeCADGui.Selection.getSelection()
    near = FreeCAD.ActiveDocument.Objects
    if selected:
        near = [user for obj in selected for user in obj.InList]
    packings = set(filter(is_packing, selected)) or set(filter(is_packing, near))
    return packings.pop() if len(packings) == 1 else None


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
