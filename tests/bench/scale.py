#!/usr/bin/env python3
"""Counts from hundreds to a million at the normal effort, with CSV written; and two threads
against one on the same work."""

import pathlib
import tempfile

from command import header, measure, row

ELLIPSOID = "ellipsoid:1,0.7,0.8"


def least_seconds(runs, *options):
    return min(measure("pack", ELLIPSOID, *options).seconds for _ in range(runs))


def main():
    header("radius", "balls", "seconds", "MB")
    with tempfile.TemporaryDirectory() as folder:
        output = pathlib.Path(folder) / "balls.csv"
        for radius in (0.1, 0.05, 0.0335, 0.02, 0.0157, 0.0073):
            one = measure("pack", ELLIPSOID, "--radius", radius, "-o", output)
            with output.open() as rows:
                count = sum(1 for _ in rows) - 1
            row(radius, f"{count:,}", f"{one.seconds:.1f}", f"{one.megabytes:.0f}")

    header("given", "one thread", "two threads", "ratio")
    for goal, runs in ((("--count", 100), 3), (("--radius", 0.02), 1)):
        alone, both = (least_seconds(runs, *goal, "--threads", n) for n in (1, 2))
        row(f"`{' '.join(map(str, goal))}`", f"{alone:.2f} s", f"{both:.2f} s",
            f"{alone / both:.2f}")


if __name__ == "__main__":
    main()
