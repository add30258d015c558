"""How a packing and its container look. Without a window, only the shape and visibility count."""

from __future__ import annotations

from bisect import bisect_left
from typing import Any, Tuple

import FreeCAD

from .cut_settings import is_plan
from .hooks import HOOKS
from .nest_settings import is_nest, settings_of
from .record import Record
from .settings import CommonSettings

Color = Tuple[float, ...]

BALL_COLOR = (0.95, 0.62, 0.16)
_HIGHLIGHT_COLOR, _SHININESS = (0.45, 0.45, 0.45), 0.6  # A highlight tells one ball from the next.
_LINK_COLOR = (0.8, 0.8, 0.8)  # FreeCAD's gray for shapes: a link's own color is a loud cyan.
_TRANSPARENCY = 80  # Percent: the outline stays clear and the balls keep their color.

# The view draws every ball's triangles, so more balls get coarser ones. The angle between
# neighboring facets, in degrees, is _FINEST_ANGLE up to _FINE_COUNT balls and then grows to hold
# the total near half a million triangles. Only the picture changes, never the shape.
_FINEST_ANGLE, _COARSEST_ANGLE, _FINE_COUNT = 10.0, 90.0, 130


def attach(packing: Any) -> bool:
    """Gives the object its view provider and first look. False if it has them, or has no view."""
    view = packing.ViewObject
    if HOOKS.view_provider is None or isinstance(view.Proxy, HOOKS.view_provider):
        return False
    view.Proxy = HOOKS.view_provider()
    _set_material(view, DiffuseColor=BALL_COLOR, SpecularColor=_HIGHLIGHT_COLOR,
                  Shininess=_SHININESS)
    view.AngularDeflection = _facet_angle(packing.Count)
    view.Visibility = True
    _color_by_kind(packing)
    return True


def set_shape(packing: Any, shape: Any) -> None:
    if FreeCAD.GuiUp:
        packing.Shape = type(shape)()  # Or the old balls would be drawn again at the new angle.
        _forget_size_colors(packing)
        packing.ViewObject.AngularDeflection = _facet_angle(packing.Count)
    placement = shape.Placement
    packing.Shape = shape
    packing.Placement = placement
    if FreeCAD.GuiUp:
        _color_by_kind(packing)


def reveal(packing: Any, before: CommonSettings | None, stock: Any) -> None:
    """Lets the balls be seen, unless the user has arranged the view for such settings before."""
    now = settings_of(packing)
    if before is not None and _scene(before) == _scene(now):
        return
    now.container.Visibility = stock is None and not now.hollow
    if stock is not None:
        stock.Visibility = not now.hollow
    if FreeCAD.GuiUp:
        packing.ViewObject.Transparency = _TRANSPARENCY if now.hollow else 0
        only_balls = not now.shapes and not now.hollow  # Their seams are noise.
        packing.ViewObject.DisplayMode = "Shaded" if only_balls else "Flat Lines"
        _make_translucent(now.container)
        if is_nest(packing):
            _show_edges_only(now.container)


def _scene(settings: CommonSettings) -> tuple[object, ...]:
    return settings.container, settings.shapes, settings.hollow, settings.verb


def _color_by_kind(packing: Any) -> None:
    """Gives parts, and balls of mixed sizes, the colors of the command's files."""
    record = Record.of(packing)
    if record is None:
        return
    view = packing.ViewObject
    if is_nest(packing):
        _color_faces(view, _part_colors(record.answer, packing.Shape.SubShapes))
    elif is_plan(packing):
        copies = [copy for sheet in packing.Shape.SubShapes for copy in sheet.SubShapes]
        _color_faces(view, _part_colors(record.answer, copies))
    elif "sizes" in record.answer and not record.cavities:
        _color_faces(view, _size_colors(record.answer["sizes"]["classes"], packing.Shape))


def _forget_size_colors(packing: Any) -> None:
    """One color for all, which the user may have chosen, stays."""
    view = packing.ViewObject
    if not is_nest(packing) and not is_plan(packing) and len(view.DiffuseColor) > 1:
        _color_faces(view, [BALL_COLOR])


def rgb(text: str) -> Color:
    return tuple(byte / 255 for byte in bytes.fromhex(text[1:]))


def _part_colors(answer: dict[str, Any], copies: list[Any]) -> list[Color]:
    kinds = [rgb(part["color"]) for part in answer["parts"]]
    return [kinds[placed["part"] - 1] for placed, copy in zip(answer["placements"], copies)
            for _ in range(copy.countElement("Face"))]


def _size_colors(classes: list[dict[str, Any]], shape: Any) -> list[Color]:
    """By the shape's own spheres, among which are a periodic bed's images."""
    colors = [rgb(size["color"]) for size in classes]
    limits = [(size["greatest"] + above["least"]) / 4 for size, above in zip(classes, classes[1:])]
    return [colors[bisect_left(limits, face.Surface.Radius)] for face in shape.Faces]


def _color_faces(view: Any, colors: list[Color]) -> None:
    if _has(view, "ShapeAppearance"):
        materials = {color: FreeCAD.Material(DiffuseColor=color) for color in set(colors)}
        view.ShapeAppearance = [materials[color] for color in colors]
    else:
        view.DiffuseColor = colors


def _facet_angle(count: int) -> float:
    return min(_COARSEST_ANGLE, _FINEST_ANGLE * float(max(1, count / _FINE_COUNT) ** 0.5))


def _make_translucent(obj: Any) -> None:
    view = obj.ViewObject
    if _has(view, "OverrideMaterial"):  # A link: what it shows may be on view elsewhere too.
        _set_material(view, DiffuseColor=_LINK_COLOR, Transparency=_TRANSPARENCY / 100)
        view.OverrideMaterial = True
    elif _has(view, "Transparency"):
        view.Transparency = max(view.Transparency, _TRANSPARENCY)
    elif obj.isDerivedFrom("App::Part"):
        for member in obj.Group:
            _make_translucent(member)


def _show_edges_only(stock: Any) -> None:
    """Parts lie in the flat faces of their stock, and the two would flicker through each other."""
    if stock.isDerivedFrom("Part::Feature") and stock.Shape.countElement("Face") > 1:
        stock.ViewObject.DisplayMode = "Wireframe"


def _has(view: Any, name: str) -> bool:
    """Not `hasattr`: a link answers for its source too, and would pass a new value on to it."""
    return name in view.PropertiesList


def _set_material(view: Any, **values: object) -> None:
    material = FreeCAD.Material(**values)
    if _has(view, "ShapeAppearance"):  # From FreeCAD 1.0 on.
        view.ShapeAppearance = (material,)
    else:
        view.ShapeMaterial = material
