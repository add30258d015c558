#!/usr/bin/python3
"""Plots the rows that bench-table prints. Usage: plot.py PICTURE ROWS.csv..."""

import csv
import sys

import matplotlib.pyplot as plt

MATCH = 1e-9


def main(picture, *files):
    rows = []
    for name in files:
        with open(name) as file:
            rows += csv.DictReader(file)
    counts = [int(row["n"]) for row in rows]
    shortfalls = [max(float(row["shortfall_percent"]) / 100, MATCH) for row in rows]
    colors = ["tab:blue" if shortfall <= MATCH else "tab:red" for shortfall in shortfalls]

    figure, (above, below) = plt.subplots(2, sharex=True, figsize=(8, 4.5), layout="constrained")
    above.scatter(counts, shortfalls, c=colors, s=12)
    above.set(yscale="log", ylabel="shortfall in radius",
              title="Against the best known: blue matches or is above, red falls short")
    below.scatter(counts, [float(row["seconds_to_best"]) for row in rows], c=colors, s=12)
    below.set(xlabel="balls", ylabel="seconds to the final value")
    below.set_yscale("symlog", linthresh=0.1)
    below.set_ylim(bottom=0)
    for axes in (above, below):
        axes.grid(alpha=0.3)
    figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
