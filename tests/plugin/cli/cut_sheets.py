"""Reads the DXF of a cut with ezdxf and shapely, and checks it as the machine would get it."""

import itertools

import ezdxf
import ezdxf.path
from shapely.geometry import Polygon
from shapely.ops import unary_union

FAST = " --effort fast --threads 1"
ROUNDING = 2e-3  # Of arcs that are read as chords.


def outline(entity):
    return Polygon([point.vec2 for point in ezdxf.path.make_path(entity).flattening(1e-4, 16)])


def sides(shape):
    """Of the smallest rectangle around it, the longer first."""
    a, b, c = (complex(*corner) for corner in shape.minimum_rotated_rectangle.exterior.coords[:3])
    return sorted([abs(a - b), abs(b - c)], reverse=True)


def extent(shape):
    x0, y0, x1, y1 = shape.bounds
    return x1 - x0, y1 - y0


class Sheets:
    """`layers` has the loops by layer, and `parts` each outline less its holes."""

    def __init__(self, file, gap=0, margin=0):
        self.layers = {}
        for entity in ezdxf.readfile(file).modelspace():
            if not entity.dxf.layer.startswith(("LABEL", "MARK")):
                self.layers.setdefault(entity.dxf.layer, []).append(outline(entity))
        self.stock = Polygon()
        for edge in self.layers["SHEET"]:
            self.stock ^= edge
        holes = self.layers.get("INNER", [])
        self.parts = [part - unary_union([hole for hole in holes if part.contains(hole)])
                      for part in self.layers["OUTER"]]

        for part in self.parts:
            assert self.stock.contains(part.buffer(margin - ROUNDING))
        for a, b in itertools.combinations(self.parts, 2):
            assert a.distance(b) >= gap - ROUNDING and not a.buffer(-ROUNDING).intersects(b)

    def pockets(self):
        """The area on each layer of pockets."""
        return {layer: sum(loop.area for loop in loops) for layer, loops in self.layers.items()
                if layer.startswith("POCKET")}


def draw(file, *loops, units=4):
    """A drawing of closed polylines."""
    drawing = ezdxf.new(units=units)
    for loop in loops:
        drawing.modelspace().add_lwpolyline(loop, close=True)
    drawing.saveas(file)


def rectangle(x, y, left=0, bottom=0):
    return [(left, bottom), (left + x, bottom), (left + x, bottom + y), (left, bottom + y)]
