"""The objects of a design, as files that the command can find flat parts in."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Iterator, NamedTuple

import FreeCAD

from .errors import OrbpackError
from .geometry import Geometry, geometry_of, joined
from .result import is_result

_UNSCALED = FreeCAD.Vector(1, 1, 1)
_FOLDER = "App::DocumentObjectGroup"


class Piece(NamedTuple):
    """What goes into one file."""

    geometry: Geometry
    names: list[str]  # Of each of its solids, or none if it is named as a whole.


def pieces_of(sources: list[Any]) -> tuple[list[Piece], list[str]]:
    """The pieces, and the labels of the surfaces that were passed over among an assembly's solids.

    All solids share a piece, so that equal ones are counted. A sketch or a mesh has its own.
    """
    inner = {obj for source in sources for obj in _contents(source)}
    surfaces: list[str] = []
    found = [it for obj in sources if obj not in inner for it in _geometries(obj, surfaces)]
    pieces = [Piece(geometry, []) for geometry in found if not geometry.solids()]
    names = [name for geometry in found for name in _names(geometry)]
    return [Piece(joined(sources[0].Label, found), names), *pieces] if names else pieces, surfaces


def _names(geometry: Geometry) -> list[str]:
    count = len(geometry.solids())
    return [geometry.label + (f" {number + 1}" if count > 1 else "") for number in range(count)]


def _geometries(source: Any, surfaces: list[str]) -> list[Geometry]:
    """The sketches among an assembly's solids only serve to build them."""
    if _members(source) is None:
        return [geometry_of(source, "Edge")]
    found = []
    for leaf in _leaves(source):
        with suppress(OrbpackError):
            found.append(geometry_of(leaf))
    if any(geometry.solid_count() for geometry in found):
        surfaces += [geometry.label for geometry in found if not geometry.solid_count()]
        return [geometry for geometry in found if geometry.solid_count()]
    drawn = [leaf for leaf in _leaves(source) if leaf.isDerivedFrom("Part::Feature")]
    if not drawn:
        raise OrbpackError(f"{source.Label} holds no solid, sketch or mesh.")
    # The curves of a compound, such as an imported drawing, close only together.
    apart = not source.isDerivedFrom("Part::Compound")
    return [geometry_of(obj, "Edge") for obj in (drawn if apart else [source])]


def _leaves(obj: Any) -> Iterator[Any]:
    members = _members(obj)
    if members is None:
        yield obj
    for member in members or ():
        yield from _leaves(member)


def _contents(obj: Any) -> list[Any]:
    """All that is within the object itself, and not merely shown by a link."""
    members = [] if obj.isDerivedFrom("App::Link") else _members(obj) or []
    return [inner for member in members for inner in (member, *_contents(member))]


def _members(obj: Any) -> list[Any] | None:
    """None for an object that is no assembly. A scaled link is taken by its shape."""
    if obj.isDerivedFrom("App::Link"):
        elements = obj.ElementList if obj.ElementCount else []  # Or it answers for its source.
        scales = [*obj.ScaleList, *(link.ScaleVector for link in (obj, *elements))]
        is_whole = hasattr(obj.LinkedObject, "TypeId")  # And not a piece of something, or lost.
        is_plain = is_whole and all(scale == _UNSCALED for scale in scales)
        return [obj.LinkedObject] * max(obj.ElementCount, 1) if is_plain else None
    if obj.isDerivedFrom("App::LinkGroup"):
        return list(obj.ElementList)
    if obj.isDerivedFrom("Part::Compound"):
        return list(obj.Links)
    if obj.isDerivedFrom("App::Part"):  # It lists what is in its folders too.
        return _end_products([member for member in obj.Group if not member.isDerivedFrom(_FOLDER)])
    return _end_products(obj.Group) if obj.isDerivedFrom(_FOLDER) else None


def _end_products(group: list[Any]) -> list[Any]:
    """Less the hidden tools and blanks of other members. A door that is merely hidden is kept."""
    made = [obj for obj in group if not is_result(obj) and not any(map(is_result, obj.OutList))]
    operands = {operand for obj in made for operand in _operands(obj)}
    gathered = {link for obj in made if obj.isDerivedFrom("Part::Compound") for link in obj.Links}
    return [obj for obj in made if (obj.Visibility or obj not in operands) and obj not in gathered]


def _operands(obj: Any) -> Iterator[Any]:
    """Unlike its OutList, this leaves out what it is only attached to or takes a size from."""
    for name in obj.PropertiesList if obj.isDerivedFrom("Part::Feature") else ():
        if obj.getTypeIdOfProperty(name) == "App::PropertyLink":
            yield getattr(obj, name)
        elif obj.getTypeIdOfProperty(name) == "App::PropertyLinkList":
            yield from getattr(obj, name)
