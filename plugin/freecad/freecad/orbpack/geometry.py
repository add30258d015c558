"""A document object's solid or mesh, as the command gets it: in the object's own coordinates."""

from __future__ import annotations

import hashlib
from array import array
from itertools import chain
from pathlib import Path
from typing import Any, Protocol

import FreeCAD

from .errors import OrbpackError
from .frames import same_matrix


class Geometry(Protocol):
    """A copy, which later edits of the object do not reach."""

    label: str
    extension: str

    def bounds(self) -> Any:
        """A BoundBox, perhaps too large."""

    def solid_count(self) -> int:
        """How many solids, or pieces of a mesh, FreeCAD sees. The command has the last word."""

    def solids(self) -> list[Any]:
        """Those of a shape. A mesh has none."""

    def fingerprint(self) -> list[Any]:
        """Figures that change with an edit, but not with a move or with saving and opening."""

    def write(self, path: Path, placement: Any) -> None:
        """Writes the geometry, moved by the placement."""


def geometry_of(obj: Any, least: str = "Face") -> Geometry:
    """Raises OrbpackError unless the object is a mesh, or its shape has an element of this kind."""
    if obj is None:
        raise OrbpackError("Select a solid or a closed mesh to pack.")
    if hasattr(obj, "Placement"):
        source, matrix = obj.getLinkedObject(True, FreeCAD.Matrix(), True)
        if source.isDerivedFrom("Mesh::Feature"):
            return _Mesh(obj, source.Mesh, matrix)
        import Part  # Not at the top: FreeCAD imports every add-on as it starts.
        shape = Part.getShape(obj)
        if not shape.isNull() and shape.countElement(least):
            rest = _without_placement(obj, shape.Placement.toMatrix())
            shape.Placement = FreeCAD.Placement(rest)
            return _Shape(obj.Label, shape)
    kinds = "a solid, a sketch" if least == "Edge" else "a solid"
    raise OrbpackError(f"{obj.Label} is not {kinds} or a closed mesh.")


def joined(label: str, pieces: list[Geometry]) -> Geometry:
    """The solids of several shapes as one, in their order."""
    import Part
    # Copies, since the command would take two links that are not moved apart for one.
    return _Shape(label, Part.makeCompound([solid.copy(False) for piece in pieces
                                            for solid in piece.solids()]))


def read_shape(file: str) -> Any:
    import Part
    shape = Part.Shape()
    shape.importBrep(file)
    return shape


def block_above(level: float, container: Geometry) -> Geometry:
    """An obstacle that leaves of the container what lies below the level."""
    import Part
    box = container.bounds()
    size, top = box.DiagonalLength, max(box.ZMax, level)
    corner = FreeCAD.Vector(box.XMin - size, box.YMin - size, level)
    return _Shape("Level", Part.makeBox(3 * size, 3 * size, top - level + size, corner))


def _without_placement(obj: Any, matrix: Any) -> Any:
    """What the matrix does besides placing the object, such as a link's scale."""
    if same_matrix(matrix, obj.Placement.toMatrix()):
        return FreeCAD.Matrix()
    return obj.Placement.inverse().toMatrix().multiply(matrix)


def _lengths(element: Any, mass: float, size: float) -> list[float]:
    """A face's or an edge's size, centroid and radii of gyration, so one tolerance serves."""
    inertia = element.MatrixOfInertia
    moments = [inertia.A11, inertia.A22, inertia.A33]
    # The radii about the three axes alone would miss a mirror image.
    moments += [sum(moments) + product for product in (inertia.A12, inertia.A13, inertia.A23)]
    return [size, *element.CenterOfMass, *(abs(m / (mass or 1)) ** 0.5 for m in moments)]


class _Shape:
    extension = ".brep"

    def __init__(self, label: str, shape: Any) -> None:
        self.label = label
        self._shape = shape

    def bounds(self) -> Any:
        return self._shape.BoundBox

    def solid_count(self) -> int:
        return int(self._shape.countElement("Solid"))

    def solids(self) -> list[Any]:
        return list(self._shape.Solids)

    def fingerprint(self) -> list[Any]:
        # The text of a BREP file will not do: it changes with drawing, moving and saving.
        return ([_lengths(it, abs(it.Area), abs(it.Area) ** 0.5) for it in self._shape.Faces]
                or [_lengths(it, it.Length, it.Length) for it in self._shape.Edges])

    def write(self, path: Path, placement: Any) -> None:
        moved = self._shape.copy(False)
        moved.Placement = placement.multiply(moved.Placement)
        path.write_text(moved.exportBrepToString(), encoding="ascii")


class _Mesh:
    extension = ".obj"

    def __init__(self, obj: Any, mesh: Any, matrix: Any) -> None:
        self.label: str = obj.Label
        self._mesh = mesh.copy()
        self._mesh.Placement = FreeCAD.Placement()
        self._matrix = _without_placement(obj, matrix)

    def bounds(self) -> Any:
        return self._mesh.BoundBox.transformed(self._matrix)

    def solid_count(self) -> int:
        return int(self._mesh.countComponents())

    def solids(self) -> list[Any]:
        return []

    def fingerprint(self) -> list[Any]:
        vertices, triangles = self._mesh.Topology
        numbers = array("d", chain.from_iterable(chain(vertices, triangles)))
        return [hashlib.sha256(numbers).hexdigest(), list(self._matrix.A)]

    def write(self, path: Path, placement: Any) -> None:
        # FreeCAD's own writers round a moved mesh to single precision, which shifts the wall.
        matrix = placement.toMatrix().multiply(self._matrix)
        vertices, triangles = self._mesh.Topology
        with open(path, "w", encoding="ascii") as file:
            file.writelines("v {!r} {!r} {!r}\n".format(*matrix.multVec(v)) for v in vertices)
            file.writelines(f"f {a + 1} {b + 1} {c + 1}\n" for a, b, c in triangles)
