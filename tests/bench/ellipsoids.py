#!/usr/bin/python3
"""Finds the radius of 1 to 100 balls in each of the paper's two ellipsoids. Writes the table and a
plot of the density. A radius already in the table stays unless it is beaten."""

import argparse
import csv
import math
import pathlib

import matplotlib.pyplot as plt

from command import run

DOCS = pathlib.Path(__file__).resolve().parents[2] / "docs"
ELLIPSOIDS = [(1, 0.7, 0.8), (1, 1, 0.75)]
COUNTS = range(1, 101)
DIGITS = 9


def known_radii(table):
    if not table.exists():
        return {}
    with table.open() as file:
        return {int(n): list(map(float, radii)) for n, *radii in list(csv.reader(file))[1:]}


def search(axes, count, options):
    """Rounded down, so that the balls do fit."""
    spec = "ellipsoid:" + ",".join(map(str, axes))
    radius = run("pack", spec, "--count", count, *options).result["radius"]
    return math.floor(radius * 10**DIGITS + 1e-3) / 10**DIGITS


def plot(radii, picture):
    figure, axes = plt.subplots(figsize=(8, 3.6), layout="constrained")
    for column, semi_axes in enumerate(ELLIPSOIDS):
        densities = [n * radii[n][column]**3 / math.prod(semi_axes) for n in COUNTS]
        axes.plot(COUNTS, densities, ".-", linewidth=0.8,
                  label="semi-axes " + ", ".join(map(str, semi_axes)))
    axes.set(xlabel="balls", ylabel="density", xlim=(0, COUNTS[-1] + 1))
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(picture, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to `pack`.")
    parser.add_argument("--table", type=pathlib.Path, default=DOCS / "ellipsoids.csv")
    parser.add_argument("--plot", type=pathlib.Path, default=DOCS / "images/ellipsoids.png")
    arguments, options = parser.parse_known_args()

    radii = known_radii(arguments.table)
    for count in COUNTS:
        before = radii.get(count, [0] * len(ELLIPSOIDS))
        radii[count] = [max(known, search(axes, count, options))
                        for known, axes in zip(before, ELLIPSOIDS)]
        print(count, *radii[count], "" if radii[count] == before else "new", flush=True)
    with arguments.table.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["n", *("radius in " + " x ".join(map(str, axes)) for axes in ELLIPSOIDS)])
        writer.writerows([n, *(f"{radius:.{DIGITS}f}" for radius in radii[n])] for n in COUNTS)
    plot(radii, arguments.plot)


if __name__ == "__main__":
    main()
