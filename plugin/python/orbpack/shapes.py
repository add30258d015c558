"""Containers and parts that are in memory: arrays, and the shapes of other CAD libraries."""

import dataclasses
import numbers
import pathlib
import tempfile
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from . import _native
from .errors import InputError
from .values import rows

#: A path, a spec such as "box:1,2,3", a pair (vertices, triangles), or an object that has
#: `exportBrep(path)`, as CadQuery's and FreeCAD's shapes have.
Shape = Any


@dataclasses.dataclass(frozen=True)
class Part:
    """One kind of part for `nest`, or a file of parts for `cut`."""

    shape: Shape
    quantity: int | str | None = None  #: "most" for as many as fit, as None is in a nest.
    turn: str | None = None  #: In place of the nest's.
    name: str | None = None  #: In the outputs; by default the file's name, or the object's label.


def is_mesh(value: Any) -> bool:
    """Whether this is a pair of vertices and triangles, and not a list of shapes."""
    if not isinstance(value, (tuple, list)) or len(value) != 2:
        return False
    vertices = value[0]
    if not isinstance(vertices, (tuple, list)) or not vertices:
        return isinstance(vertices, np.ndarray)
    if isinstance(vertices[0], (tuple, list, np.ndarray)):
        return len(vertices[0]) > 0 and isinstance(vertices[0][0], numbers.Real)
    return hasattr(vertices[0], "x")  # A vector of a CAD library.


def each_shape(value: Any) -> list[Shape]:
    """One shape or a list of them, as a list."""
    return list(value) if isinstance(value, (tuple, list)) and not is_mesh(value) else [value]


def _is_quantity(value: Any) -> bool:
    is_most = isinstance(value, str) and value == "most"
    return value is None or is_most or isinstance(value, numbers.Real)


def each_part(value: Any) -> Iterator[Part]:
    """A shape, a Part, a pair (shape, quantity), {shape: quantity}, or a list of any of these."""
    if isinstance(value, Part):
        yield value
    elif isinstance(value, Mapping):
        yield from (Part(shape, quantity) for shape, quantity in value.items())
    elif not isinstance(value, (tuple, list)) or is_mesh(value):
        yield Part(value)
    elif len(value) == 2 and _is_quantity(value[1]):
        yield Part(*value)
    else:
        for item in value:
            yield from each_part(item)


def held(shape: Shape, unit: float) -> _native.Shape:
    """A copy of a shape that is no path. `unit` is the millimetres in a unit of an array."""
    if is_mesh(shape):
        return _mesh(shape[0], shape[1], unit)
    if hasattr(shape, "vals"):  # CadQuery's Workplane
        return _native.Shape.of_breps([_brep(item) for item in shape.vals()])
    if isinstance(getattr(shape, "faces", None), np.ndarray):  # trimesh's Trimesh
        return _mesh(shape.vertices, shape.faces, unit)
    return _native.Shape.of_breps([_brep(getattr(shape, "Shape", shape))])


def _point(vertex: Any) -> Any:
    """The vectors of CadQuery's `tessellate` are no sequences."""
    return vertex.toTuple() if hasattr(vertex, "toTuple") else vertex


def _mesh(vertices: Any, triangles: Any, unit: float) -> _native.Shape:
    if isinstance(vertices, (tuple, list)):
        vertices = [_point(vertex) for vertex in vertices]
    points, corners = rows(vertices, "the vertices"), rows(triangles, "the triangles")
    if (corners < 0).any() or (corners != np.floor(corners)).any():
        raise InputError("the triangles must be the numbers of vertices, from 0")
    indices = np.minimum(corners, len(points)).astype(np.uint32)
    return _native.Shape.of_mesh(points.tobytes(), indices.tobytes(), unit)


def _brep(shape: Any) -> bytes:
    export = getattr(shape, "exportBrep", None) or getattr(shape, "export_brep", None)
    if export is None:
        raise InputError(f"a value of the type {type(shape).__name__} is no shape; give a path, a "
                         "spec, a pair (vertices, triangles) or an object with exportBrep")
    with tempfile.TemporaryDirectory(prefix="orbpack-") as folder:
        file = pathlib.Path(folder, "shape.brep")
        try:
            export(str(file))
            return file.read_bytes()
        except Exception as error:
            raise InputError(f"the shape could not export its BREP: {error}") from error
