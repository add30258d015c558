"""Packs equal spheres into a solid of a FreeCAD document, and nests parts in one.

    from freecad import orbpack
    packing = orbpack.pack(App.ActiveDocument.Ellipsoid, count=30)
    nest = orbpack.nest(App.ActiveDocument.Plate, {App.ActiveDocument.Flange: 12}, gap=1)

The names below are the public interface. The work is done by the `orbpack` command.
"""

from .api import export, improve, nest, pack, verify
from .errors import DoesNotFit, OrbpackError
from .jobs import Verdict

__all__ = ["DoesNotFit", "OrbpackError", "Verdict", "export", "improve", "nest", "pack", "verify"]
