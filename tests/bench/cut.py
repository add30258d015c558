"""Prints the tables of sheets and lengths for public cutting instances.

Usage: cut.py FOLDER [--share S] [--only TEXT] [-- OPTION...]

FOLDER has instances/manifest.csv and cases/, which the project does not include. Each time limit
is multiplied by the share. Options after -- go to the command, as --tune flat.samples=50.
"""

import argparse
import csv
import pathlib
import random
import tempfile

from command import header, row, run

SECONDS = {"sheets": 10, "used": 60, "length": 120}
SHOP = ["--gap", 4, "--margin", 10]


def figure(result, measure, along):
    stocks = result["stocks"]
    last = stocks[-1]
    if measure == "used":
        return len(stocks) - 1 + last["length"] / last["size"]["xy".index(along)]
    return len(stocks) if measure == "sheets" else last["length"]


def instances(args, measure):
    with open(args.folder / "instances/manifest.csv", encoding="utf-8") as manifest:
        cases = [case for case in csv.DictReader(manifest)
                 if case["measure"] == measure and args.only in case["file"] + measure]
    header("instance", "parts", "turn", f"best {measure}", "orbpack", "over it")
    for case in cases:
        result = run("cut", case["sheet"], args.folder / "instances" / case["file"],
                     "--turn", case["turn"], "--along", case["along"],
                     "--time", args.share * SECONDS[measure], *args.options).result
        ours, best = figure(result, measure, case["along"]), float(case["best"])
        row(case["file"].split(".")[0], case["parts"], f"`{case['turn']}`", f"{best:.5g}",
            f"{ours:.5g}", f"{ours / best - 1:+.1%}")


def cut_lists(args):
    header("cut list", "length", "seconds")
    for name in ["rectangles.csv", "cabinet.csv"]:
        if args.only in name + "lists":
            done = run("cut", "sheet:2440,1220", args.folder / "cases" / name, *SHOP, *args.options)
            row(name, f"{figure(done.result, 'length', 'x'):.0f}", f"{done.seconds:.1f}")


def large_orders(args):
    """Of 200 kinds from the real jobs among the instances, scaled to be cut from full sheets."""
    import ezdxf

    outlines = []
    for name, width in [("gardeyn3", 20000), ("gardeyn6", 3990), ("gardeyn7", 1524)]:
        blocks = ezdxf.readfile(args.folder / f"instances/{name}.dxf").blocks
        for block in blocks:
            for line in block.query("POLYLINE LWPOLYLINE"):
                points = line.points() if line.dxftype() == "POLYLINE" else line.get_points("xy")
                outlines.append([(p[0] * 800 / width, p[1] * 800 / width) for p in points])
    drawing = ezdxf.new(units=4)
    for number, points in enumerate(random.Random(0).sample(outlines, 200)):
        drawing.blocks.new(f"part{number}").add_lwpolyline(points, close=True)
        drawing.modelspace().add_blockref(f"part{number}", (3000 * number, 0))

    header("parts", "until", "sheets", "seconds", "MB")
    with tempfile.TemporaryDirectory() as folder:
        drawing.saveas(f"{folder}/parts.dxf")
        for copies, until, options in [(5, "the first plan", ["--time", 1e-3]),
                                       (50, "the first plan", ["--time", 1e-3]),
                                       (5, "the normal effort is spent", [])]:
            done = run("cut", "sheet:2440,1220", f"{folder}/parts.dxf:{copies}", *SHOP, *options,
                       *args.options)
            row(f"{200 * copies:,}", until, f"{figure(done.result, 'used', 'x'):.2f}",
                f"{done.seconds:.1f}", f"{done.megabytes:.0f}")


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("folder", type=pathlib.Path)
    parser.add_argument("--share", type=float, default=1)
    parser.add_argument("--only", default="")
    parser.add_argument("options", nargs="*")
    args = parser.parse_intermixed_args()
    for measure in SECONDS:
        instances(args, measure)
    cut_lists(args)
    if args.only in "large":
        large_orders(args)


if __name__ == "__main__":
    main()
