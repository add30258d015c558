"""Packs spheres into a solid of a FreeCAD document, fills one with a bed, and nests parts in one.

    from freecad import orbpack
    packing = orbpack.pack(App.ActiveDocument.Ellipsoid, count=30)
    bed = orbpack.fill(App.ActiveDocument.Tube, sizes="6:70%,3:30%", fraction=0.4, settle=True)
    nest = orbpack.nest(App.ActiveDocument.Plate, {App.ActiveDocument.Flange: 12}, gap=1)

The names below are the public interface. The work is done by the `orbpack` command.
"""

from .api import export, fill, improve, nest, pack, verify
from .errors import DoesNotFit, OrbpackError
from .jobs import Verdict

__all__ = ["DoesNotFit", "OrbpackError", "Verdict", "export", "fill", "improve", "nest", "pack",
           "verify"]
