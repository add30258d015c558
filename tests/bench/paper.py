#!/usr/bin/env python3
"""The table of Lebedev and Lavrov: their figure, our run of their method, and the default solver.

With --seeds N, also how many of N seeds reach the best known radius in 2 s.
"""

import argparse

from command import header, row, run

# Semi-axes, count, the paper's radius, and the best radius known.
RADIUS_CASES = [
    ("1,0.7,0.8", 30, 0.2019, 0.212013370),
    ("1,0.7,0.8", 40, 0.1834, 0.194507964),
    ("1,1,0.75", 45, 0.1955, 0.206985598),
    ("1,1,0.75", 65, 0.1709, 0.184587930),
]


def compare(axes, option, value, method, answer):
    runs = [run("pack", f"ellipsoid:{axes}", option, value, "--method", name)
            for name in (method, "auto")]
    return [f"{answer.format(**one.result)} in {one.seconds:.1f} s" for one in runs]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=0)
    seeds = range(parser.parse_args().seeds)

    header("semi-axes", "given", "the paper", "its method, our run", "default solver")
    for axes, count, paper, _ in RADIUS_CASES:
        row(axes, f"n = {count}", f"r = {paper}",
            *compare(axes, "--count", count, "chebyshev", "{radius:.9f}"))
    row("1,1,0.75", "r = 0.1709", "n = 67",
        *compare("1,1,0.75", "--radius", 0.1709, "lattice", "{count}"))

    if seeds:
        header("semi-axes", "n", "best known", "seeds within 1e-7 of it in 2 s")
        for axes, count, _, best in RADIUS_CASES:
            radii = [run("pack", f"ellipsoid:{axes}", "--count", count, "--time", 2, "--seed", seed)
                     .result["radius"] for seed in seeds]
            row(axes, count, best, f"{sum(r >= best * (1 - 1e-7) for r in radii)} of {len(seeds)}")


if __name__ == "__main__":
    main()
