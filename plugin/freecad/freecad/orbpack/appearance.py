"""How a packing and its container look. Without a window, only the shape and visibility count."""

from __future__ import annotations

from typing import Any

import FreeCAD

from .hooks import HOOKS
from .settings import Goal, Settings

_BALL_COLOR = (0.95, 0.62, 0.16)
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
    _set_material(view, DiffuseColor=_BALL_COLOR, SpecularColor=_HIGHLIGHT_COLOR,
                  Shininess=_SHININESS)
    view.AngularDeflection = _facet_angle(packing.Count)
    view.Visibility = True
    return True


def set_shape(packing: Any, shape: Any) -> None:
    if FreeCAD.GuiUp:
        packing.Shape = type(shape)()  # Or the old balls would be drawn again at the new angle.
        packing.ViewObject.AngularDeflection = _facet_angle(packing.Count)
    placement = shape.Placement
    packing.Shape = shape
    packing.Placement = placement


def reveal(packing: Any, before: Settings | None, stock: Any) -> None:
    """Lets the balls be seen, unless the user has arranged the view for such settings before."""
    now = Settings.of(packing)
    if before is not None and _scene(before) == _scene(now):
        return
    now.container.Visibility = stock is None and not now.cavities
    if stock is not None:
        stock.Visibility = not now.cavities
    if FreeCAD.GuiUp:
        packing.ViewObject.Transparency = _TRANSPARENCY if now.cavities else 0
        only_balls = now.nested_part is None and not now.cavities  # Their seams are noise.
        packing.ViewObject.DisplayMode = "Shaded" if only_balls else "Flat Lines"
        _make_translucent(now.container)


def _scene(settings: Settings) -> tuple[object, ...]:
    return (settings.container, settings.nested_part, settings.cavities,
            settings.goal is Goal.SMALLEST_STOCK)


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


def _has(view: Any, name: str) -> bool:
    """Not `hasattr`: a link answers for its source too, and would pass a new value on to it."""
    return name in view.PropertiesList


def _set_material(view: Any, **values: object) -> None:
    material = FreeCAD.Material(**values)
    if _has(view, "ShapeAppearance"):  # From FreeCAD 1.0 on.
        view.ShapeAppearance = (material,)
    else:
        view.ShapeMaterial = material
