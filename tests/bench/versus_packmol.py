#!/usr/bin/env python3
"""Packmol beside orbpack, in a sphere.

Packmol places points a tolerance apart inside a sphere. The tolerance is found by bisection, and
every output, solved or not, is judged by the radius that its points really allow once they are
scaled to fit best. Orbpack then runs at its fast and its normal effort.
"""

import itertools
import math
import pathlib
import subprocess
import tempfile
import time

from command import header, row, run

STEPS = 7
SECONDS_PER_STEP = 20
TOLERANCE = 2.0  # Packmol is tuned for about this, so the sphere is resized in its place.

INPUT = """tolerance {tolerance}
filetype xyz
output out.xyz
seed 1
structure ball.xyz
  number {count}
  inside sphere 0. 0. 0. {reach}
end structure
"""


def allowed_radius(points):
    """The radius of equal balls in a unit sphere, for these points scaled about the origin."""
    half = min(itertools.starmap(math.dist, itertools.combinations(points, 2))) / 2
    return half / (half + max(math.hypot(*point) for point in points))


def packmol(folder, count, radius):
    """Asks for balls of this radius in a unit sphere. Returns the radius that it delivers."""
    output = folder / "out.xyz"
    output.unlink(missing_ok=True)
    (folder / "ball.xyz").write_text("1\nball\nC 0 0 0\n")
    reach = TOLERANCE / 2 * (1 / radius - 1)
    (folder / "in").write_text(INPUT.format(tolerance=TOLERANCE, count=count, reach=reach))
    with (folder / "in").open() as commands:
        try:
            subprocess.run(["packmol"], stdin=commands, stdout=subprocess.DEVNULL,
                           stderr=subprocess.DEVNULL, cwd=folder, timeout=SECONDS_PER_STEP)
        except subprocess.TimeoutExpired:
            pass  # It writes its best so far as it goes.
    lines = output.read_text().splitlines()[2:] if output.exists() else []
    points = [tuple(map(float, line.split()[1:4])) for line in lines]
    return allowed_radius(points) if len(points) == count else 0


def bisect(count):
    low, high = ((density / count) ** (1 / 3) for density in (0.4, 0.68))
    best = 0
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(STEPS):
            asked = (low + high) / 2
            delivered = packmol(pathlib.Path(folder), count, asked)
            best = max(best, delivered)
            # Packmol's own test of success lets balls overlap by about this much.
            low, high = (asked, high) if delivered >= 0.99 * asked else (low, asked)
    return best


def main():
    header("n", "packmol", "orbpack, fast", "orbpack, normal")
    for count in (30, 100, 1000):
        began = time.perf_counter()
        cells = [(bisect(count), time.perf_counter() - began)]
        for effort in ("fast", "normal"):
            ours = run("pack", "sphere:1", "--count", count, "--effort", effort)
            cells.append((ours.result["radius"], ours.seconds))
        row(count, *(f"{radius:.6f} in {seconds:.1f} s" for radius, seconds in cells))


if __name__ == "__main__":
    main()
