"""The outlines of a cutting plan in the making, as Coin draws them."""

from __future__ import annotations

import cmath
import json
import math
from typing import Any, Iterator

import FreeCAD
from pivy import coin

from ..appearance import rgb
from ..cutting_plan import sheets_of
from ..frames import global_placement
from ..nest_files import matrix_of
from .preview import Preview

_SHEET_COLOR = (0.1, 0.1, 0.1)
_LINE_PIXELS = 2
_ARC_STEP = math.radians(10)


def plan_preview(document: Any, plan: Any, design: list[Any]) -> Preview:
    """Stands in for the plan, which may be None, and for the objects of the design."""
    if plan is None:
        return Preview(document, FreeCAD.Placement(), design, _nodes)
    return Preview(document, global_placement(plan), [plan, *sheets_of(plan), *design], _nodes)


def _nodes(text: str) -> list[Any]:
    plan = json.loads(text)
    light, style = coin.SoLightModel(), coin.SoDrawStyle()
    light.model, style.lineWidth = coin.SoLightModel.BASE_COLOR, _LINE_PIXELS
    shifts = [FreeCAD.Placement(FreeCAD.Vector(*sheet["offset"]), FreeCAD.Rotation()).toMatrix()
              for sheet in plan["stocks"]]
    nodes = [light, style, *(_copies(sheet["loops"], _SHEET_COLOR, [shift])
                             for sheet, shift in zip(plan["stocks"], shifts))]
    places: list[list[Any]] = [[] for _ in plan["parts"]]
    for placed in plan["placements"]:
        places[placed["part"] - 1].append(shifts[placed["stock"] - 1] * matrix_of(placed["matrix"]))
    return nodes + [_copies(part["loops"], rgb(part["color"]),
                            [place * matrix_of(part["frame"]) for place in own])
                    for part, own in zip(plan["parts"], places) if own]


def _copies(loops: list[Any], color: tuple[float, ...], matrices: list[Any]) -> Any:
    paths = [list(_points(loop)) for loop in loops]
    points = [(point.real, point.imag, 0) for path in paths for point in (*path, path[0])]
    paint, corners, lines = coin.SoBaseColor(), coin.SoCoordinate3(), coin.SoLineSet()
    paint.rgb.setValue(*color)
    corners.point.setValues(0, len(points), points)
    lines.numVertices.setValues(0, len(paths), [len(path) + 1 for path in paths])
    copies = coin.SoMultipleCopy()
    copies.matrix.setValues(0, len(matrices), [coin.SbMatrix(*it.A).transpose() for it in matrices])
    for node in (paint, corners, lines):
        copies.addChild(node)
    return copies


def _points(loop: list[list[float]]) -> Iterator[complex]:
    """A vertex's bulge is the tangent of a quarter of the angle of the arc that starts at it."""
    for (x, y, bulge), (next_x, next_y, _) in zip(loop, loop[1:] + loop[:1]):
        start, angle = complex(x, y), 4 * math.atan(bulge)
        yield start
        steps = math.ceil(abs(angle) / _ARC_STEP)
        for step in range(1, steps):
            share = (cmath.exp(1j * angle * step / steps) - 1) / (cmath.exp(1j * angle) - 1)
            yield start + share * (complex(next_x, next_y) - start)
