"""Packs spheres into a solid, fills one with a random bed, and nests real parts in one.

    import orbpack
    balls = orbpack.pack("ellipsoid:1,0.7,0.8", count=30)
    bed = orbpack.fill("cylinder:25,80", sizes={6: 0.7, 3: 0.3}, fraction=0.5)
    nest = orbpack.nest("box:300,150,3", {"flange.step": 12}, gap=1)
    nest.write("cut.dxf")

The names below are the public interface.
"""

from ._native import version as __version__
from .api import fill, info, load, nest, pack, stock, verify
from .call import Status
from .errors import Cancelled, DoesNotFit, InputError, Interrupted, OrbpackError, OutputError
from .results import Info, Nest, Packing, Result, Verdict
from .shapes import Part

__all__ = ["Cancelled", "DoesNotFit", "Info", "InputError", "Interrupted", "Nest", "OrbpackError",
           "OutputError", "Packing", "Part", "Result", "Status", "Verdict", "__version__", "fill",
           "info", "load", "nest", "pack", "stock", "verify"]
