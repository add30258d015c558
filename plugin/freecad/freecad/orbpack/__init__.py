"""Packs spheres into a solid of a FreeCAD document, fills one with a bed, nests parts in one, and
lays the flat parts of a design on sheets.

    from freecad import orbpack
    packing = orbpack.pack(App.ActiveDocument.Ellipsoid, count=30)
    bed = orbpack.fill(App.ActiveDocument.Tube, sizes="6:70%,3:30%", fraction=0.4, settle=True)
    nest = orbpack.nest(App.ActiveDocument.Plate, {App.ActiveDocument.Flange: 12}, gap=1)
    plan = orbpack.cut((2440, 1220), App.ActiveDocument.Cabinet, gap=6, margin=10)

The names below are the public interface. The work is done by the `orbpack` command.
"""

from .api import cut, export, fill, improve, nest, pack, verify
from .errors import DoesNotFit, OrbpackError
from .jobs import Verdict

__all__ = ["DoesNotFit", "OrbpackError", "Verdict", "cut", "export", "fill", "improve", "nest",
           "pack", "verify"]
