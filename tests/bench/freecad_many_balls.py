"""How soon 5,000 balls appear in FreeCAD's window, and how fast the view then turns.

    scripts/freecad tests/bench/freecad_many_balls.py

With no display, put `xvfb-run -a` in front; the frames are then drawn in software.
"""

import os
import sys
import time

import FreeCAD
import FreeCADGui
from PySide import QtCore

from freecad.orbpack import jobs
from freecad.orbpack.packing import apply
from freecad.orbpack.settings import Goal, Settings

FRAMES = 20


def main():
    document = FreeCAD.newDocument()
    ellipsoid = document.addObject("Part::Ellipsoid", "Ellipsoid")
    ellipsoid.Radius2, ellipsoid.Radius3, ellipsoid.Radius1 = 100, 70, 80
    document.recompute()
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.fitAll()

    settings = Settings(ellipsoid, goal=Goal.MOST_BALLS, diameter=8.2, effort="fast",
                        method="lattice")
    job = jobs.search(jobs.Request(settings))
    job.child.finished(None)
    ended = time.perf_counter()
    packing = apply(None, settings, job.finish())
    draw(view, 0)
    shown = time.perf_counter()
    for frame in range(FRAMES):
        draw(view, 360 * frame / FRAMES)
    rate = FRAMES / (time.perf_counter() - shown)

    print(f"{packing.Count} balls appeared {shown - ended:.2f} s after the command ended; "
          f"the view turns at {rate:.1f} frames a second", file=sys.__stdout__, flush=True)
    os._exit(0)


def draw(view, degrees):
    view.setCameraOrientation(FreeCAD.Rotation(degrees, 0, 60).Q)
    view.redraw()
    FreeCADGui.updateGui()


QtCore.QTimer.singleShot(0, main)
