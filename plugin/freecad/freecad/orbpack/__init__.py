"""Packs equal spheres into a solid of a FreeCAD document.

    from freecad import orbpack
    packing = orbpack.pack(App.ActiveDocument.Ellipsoid, count=30)

The names below are the public interface. The work is done by the `orbpack` command.
"""

from .api import export, improve, pack, verify
from .errors import DoesNotFit, OrbpackError
from .jobs import Verdict

__all__ = ["DoesNotFit", "OrbpackError", "Verdict", "export", "improve", "pack", "verify"]
