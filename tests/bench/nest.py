#!/usr/bin/env python3
"""Nests of published instances and of shop parts, beside the figures to beat.

FOLDER holds the tables of parts that docs/benchmarks.md names, and shop/.
"""

import argparse
import pathlib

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
GROUPS = ["shop", "free", "none", "flat"]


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
    header("instance", "turn", "published", "orbpack", "difference")
    for table, floor, unturned, turned in SOLID:
        for turn, published in (("free", turned), ("none", unturned)):
            if turn in asked.only:
                length_row(table, f"box:{floor},{4 * unturned}", "z", turn, published)
    for table, section, record in FLAT if "flat" in asked.only else []:
        length_row(table, f"box:{3 * record},{section}", "x", "z:180", record)


if __name__ == "__main__":
    main()
