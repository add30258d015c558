"""Packs spheres into a solid, fills one with a random bed, nests parts, and cuts them from sheets.

    import orbpack
    balls = orbpack.pack("ellipsoid:1,0.7,0.8", count=30)
    bed = orbpack.fill("cylinder:25,80", sizes={6: 0.7, 3: 0.3}, fraction=0.5)
    nest = orbpack.nest("box:300,150,3", {"flange.step": 12}, gap=1)
    plan = orbpack.cut("sheet:2440,1220", "cabinet.step", gap=6, margin=10)
    plan.write("sheet-%d.dxf")

The names below are the public interface.
"""

from ._native import version as __version__
from .api import cut, fill, info, load, nest, pack, stock, verify
from .call import Status
from .errors import Cancelled, DoesNotFit, InputError, Interrupted, OrbpackError, OutputError
from .results import Info, Nest, Packing, Plan, Result, Verdict
from .shapes import Part

__all__ = ["Cancelled", "DoesNotFit", "Info", "InputError", "Interrupted", "Nest", "OrbpackError",
           "OutputError", "Packing", "Part", "Plan", "Result", "Status", "Verdict", "__version__",
           "cut", "fill", "info", "load", "nest", "pack", "stock", "verify"]
