#!/usr/bin/env python3
"""Nests of published instances and of shop parts, beside the figures to beat.

FOLDER holds the tables of parts that docs/benchmarks.md names, and shop/.
"""

import argparse
import math
import pathlib
import struct
import tempfile

from command import header, row, run

# Stock, part, gap, and the count by hand.
SHOP = [("box:60,60,60", "cube10", 0, 216), ("box:61,61,61", "rod", 0, 114),
        ("box:61,61,61", "washer", 0, 180), ("box:61,61,61", "bracket", 0, 48),
        ("box:200,100,3", "washer", 1, 46), ("ellipsoid:50,35,40", "cube10", 0, 193)]
# Table, floor, and the published median heights: not turned, and turned about one axis.
SOLID = [("stoyan2005-3", "15,16", 27.42, 23.00), ("liu2015", "20,20", 30.30, 22.74),
         ("stoyan2004-3", "35,30", 40.13, 34.81), ("egeblad-3", "21.633,21.633", 22.00, 20.01),
         ("chess", "50,50", 131.63, 103.93)]
# Table, the plate's width and thickness, and the record length.
FLAT = [("shirts", "40,1", 59.393), ("swim", "5752,100", 5541.7), ("albano", "4900,100", 9692.1)]
GROUPS = ["shop", "free", "none", "flat", "large"]
# However short the time, the command waits for its first nest.
AT_ONCE = ["--time", 0.001]


def write_knobby_ring(path, around=500, across=200):
    """A binary STL of 2 × around × across triangles, 54 wide."""
    def point(i, j):
        u, v = 2 * math.pi * (i % around) / around, 2 * math.pi * (j % across) / across
        tube = 6 + math.sin(7 * u) * math.cos(3 * v)
        reach = 20 + tube * math.cos(v)
        return reach * math.cos(u), reach * math.sin(u), tube * math.sin(v)

    with open(path, "wb") as file:
        file.write(struct.pack("<80xI", 2 * around * across))
        for i in range(around):
            for j in range(across):
                a, b, c, d = point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)
                file.write(struct.pack("<12x9f2x12x9f2x", *a, *b, *c, *a, *c, *d))


def large_orders(folder, nest):
    shop = [f"{folder}/shop/{part}.step:25" for part in ("cube10", "rod", "washer", "bracket")]
    with tempfile.TemporaryDirectory() as scratch:
        ring = pathlib.Path(scratch) / "ring.stl"
        write_knobby_ring(ring)
        header("order", "until", "parts", "length", "seconds", "MB")
        for number, (title, stock, parts, limit) in enumerate([
                ("the shop's parts in a cylinder", "cylinder:40,400", shop, AT_ONCE),
                ("three chess sets", "box:80,80,900", [f"{folder}/chess.csv:3"], AT_ONCE),
                ("shirts", "box:200,40,1", [f"{folder}/shirts.csv"], AT_ONCE),
                ("rings of 200,000 triangles", "box:99,99,200", [f"{ring}:10"], AT_ONCE),
                ("stoyan2004-3, 34 times", "box:100,100,900", [f"{folder}/stoyan2004-3.csv:34"],
                 [])]):
            done = nest(f"large-{number}", stock, *parts, *limit)
            row(title, "the first nest" if limit else "the normal effort", done.result["count"],
                f"{done.result['length']:.4g}", f"{done.seconds:.1f}", f"{done.megabytes:.0f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=pathlib.Path)
    parser.add_argument("--time", default=120, help="seconds for each least length")
    parser.add_argument("--effort", help="a fixed effort in place of that time")
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS)
    parser.add_argument("--keep", type=pathlib.Path, help="a folder for the results")
    asked = parser.parse_args()
    limit = ["--effort", asked.effort] if asked.effort else ["--time", asked.time]

    def nest(name, *words):
        return run("nest", *words, *(["-o", asked.keep / f"{name}.json"] if asked.keep else []))

    def length_row(table, stock, along, turn, published):
        found = nest(f"{table}-{turn}", stock, asked.folder / f"{table}.csv", "--along", along,
                     "--turn", turn, *limit).result["length"]
        row(table, turn, published, f"{found:.5g}", f"{found / published - 1:+.1%}")

    if "shop" in asked.only:
        header("stock", "part", "by hand", "orbpack", "seconds")
        for number, (stock, part, gap, by_hand) in enumerate(SHOP):
            done = nest(f"shop-{number}", stock, asked.folder / f"shop/{part}.step", "--gap", gap)
            row(stock, part, by_hand, done.result["count"], f"{done.seconds:.1f}")
    if "large" in asked.only:
        large_orders(asked.folder, nest)
    if {"free", "none", "flat"} & set(asked.only):
        header("instance", "turn", "published", "orbpack", "difference")
    for table, floor, unturned, turned in SOLID:
        for turn, published in (("free", turned), ("none", unturned)):
            if turn in asked.only:
                length_row(table, f"box:{floor},{4 * unturned}", "z", turn, published)
    for table, section, record in FLAT if "flat" in asked.only else []:
        length_row(table, f"box:{3 * record},{section}", "x", "z:180", record)


if __name__ == "__main__":
    main()
