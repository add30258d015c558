#!/usr/bin/python3
"""Random beds and mixed sizes, beside LAMMPS and published figures.

Each result is measured here anew, from its centers.
"""

import argparse
import csv
import json
import math
import pathlib
import subprocess
import tempfile
import time
from collections.abc import Callable

import matplotlib.pyplot as plt
import numpy as np
from scipy.spatial import KDTree
from scipy.special import lpmv

from command import Run, header, row, run

BRACKET = pathlib.Path(__file__).resolve().parents[2] / "samples/bracket.step"
UNIT_BALL = math.pi / 6

# The same energy as ours near contact, with the same play of 0.1%. It is minimized until its forces
# show that no overlap is deeper than the play. Conjugate gradients are faster here than FIRE.
LAMMPS = """units lj
boundary f f f
atom_modify sort 100 1
region all block {low} {high} {low} {high} {low} {high}
region room block {inner_low} {inner_high} {inner_low} {inner_high} {inner_low} {inner_high}
create_box 1 all
create_atoms 1 random {count} 1 room
mass 1 1
pair_style soft 1.001
pair_coeff * * 0.2
neighbor 0.3 bin
neigh_modify every 1 delay 0 check yes
fix walls all wall/harmonic {walls} units box
fix_modify walls energy yes
min_style cg
min_modify norm max
minimize 0 1e-4 100000 1000000
write_dump all custom out.txt x y z modify format float %.12g
"""


def bed(*arguments: object) -> tuple[Run, np.ndarray]:
    """Runs `fill`, and returns its centers too."""
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "bed.json")
        measured = run("fill", *arguments, "-o", path)
        return measured, np.array(json.loads(path.read_text())["centers"])


def side_for(count: int, fraction: float, volume: float = UNIT_BALL) -> float:
    return (count * volume / fraction) ** (1 / 3)


def cube(side: float) -> str:
    return f"box:{side},{side},{side}"


def speed(options: argparse.Namespace) -> None:
    header("container", "fraction", "balls", "off by, in balls", "seconds", "megabytes")
    volume = run("info", options.solid).result["solids"][0]["volume"]
    # The largest is last, because a child's peak memory starts at this program's own.
    cases = [("cube", cube(side_for(10_000, 0.58)), 1.0, 0.58),
             (options.solid.name, options.solid,
              (0.55 * volume / 1e5 / UNIT_BALL) ** (1 / 3), 0.55),
             ("cube", cube(side_for(1_000_000, 0.58)), 1.0, 0.58)]
    for name, container, diameter, fraction in cases:
        result, seconds, megabytes = run("fill", container, "--diameter", diameter,
                                         "--fraction", fraction)
        off = result["count"] * (1 - fraction / result["density"])
        row(name, fraction, f"{result['count']:,}", f"{abs(off):.1f}", f"{seconds:.2f}",
            f"{megabytes:.0f}")


def lammps_seconds(count: int, side: float) -> str:
    half = side / 2
    walls = " ".join(f"{axis}{end} {sign * (half + 1)} 2 1 1.5005"
                     for axis in "xyz" for end, sign in (("lo", -1), ("hi", 1)))
    script = LAMMPS.format(low=-half - 1, high=half + 1, inner_low=0.5 - half,
                           inner_high=half - 0.5, count=count, walls=walls)
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        subprocess.run(["lmp", "-screen", "none"], input=script, text=True, cwd=folder, check=True)
        seconds = time.perf_counter() - began
        centers = np.loadtxt(pathlib.Path(folder, "out.txt"), skiprows=9)
    faults = len(KDTree(centers).query_pairs(1)) + (np.abs(centers) > half - 0.5).sum()
    return f"{seconds:.1f}" + (f", with {faults} overlaps left" if faults else "")


def lammps(_: argparse.Namespace) -> None:
    header("balls at 0.58", "LAMMPS, seconds", "orbpack on one thread, seconds")
    for count in (10_000, 100_000):
        side = side_for(count, 0.58)
        ours = run("fill", cube(side), "--diameter", 1, "--count", count, "--threads", 1)
        row(f"{count:,}", lammps_seconds(count, side), f"{ours.seconds:.2f}")


def global_q6(centers: np.ndarray, side: float) -> float:
    """Steinhardt's bond order of unit balls, over the pairs within 1.3 diameters."""
    pairs = KDTree(centers % side, boxsize=side).query_pairs(1.3, output_type="ndarray")
    bonds = centers[pairs[:, 0]] - centers[pairs[:, 1]]
    x, y, z = (bonds - side * np.round(bonds / side)).T
    cosines, turns = z / np.sqrt(x * x + y * y + z * z), np.arctan2(y, x)
    return math.sqrt(sum((2 if m else 1) * math.factorial(6 - m) / math.factorial(6 + m)
                         * abs(np.mean(lpmv(m, 6, cosines) * np.exp(1j * m * turns))) ** 2
                         for m in range(7)))


def jams(_: argparse.Namespace) -> None:
    header("variation", "balls", "fraction", "Desmond and Weeks", "contacts", "Q6", "seconds")
    for variation in (0, 0.2, 0.4):
        skewness = 3 * variation + variation ** 3
        published = 0.634 + 0.0658 * variation + 0.0857 * skewness * variation ** 2
        side = side_for(10_000, published, UNIT_BALL * (1 + variation ** 2) ** 3)
        (result, seconds, _megabytes), centers = bed(
            cube(side), "--sizes", f"lognormal:1,{variation}", "--periodic", "xyz")
        row(variation, f"{result['count']:,}", f"{result['density']:.4f}", f"{published:.4f}",
            f"{result['mean_contacts']:.2f}",
            "" if variation else f"{global_q6(centers, side):.3f}", f"{seconds:.1f}")


def de_klerk(distance: np.ndarray, bulk: float) -> np.ndarray:
    waves = 0.29 * np.exp(-0.6 * distance) * np.cos(2.3 * np.pi * (distance - 0.16))
    return np.where(distance <= 0.637, 2.14 * distance ** 2 - 2.53 * distance + 1,
                    bulk + waves + 0.15 * np.exp(-0.9 * distance))


def radial_porosity(centers: np.ndarray, radius: float, distances: np.ndarray) -> np.ndarray:
    """On cylinders at these distances from the wall, three diameters clear of both ends."""
    random, tree, samples = np.random.default_rng(0), KDTree(centers), 10_000
    turns = random.uniform(0, 2 * np.pi, samples)
    heights = random.uniform(centers[:, 2].min() + 3, centers[:, 2].max() - 3, samples)
    rings = (np.column_stack([ring * np.cos(turns), ring * np.sin(turns), heights])
             for ring in radius - distances)
    return np.array([np.isinf(tree.query(it, distance_upper_bound=0.5)[0]).mean() for it in rings])


def extremes(distances: np.ndarray, porosity: np.ndarray) -> list[str]:
    """Where the first minimum and the maximum after it are."""
    return [f"{distances[np.where(distances < 1, porosity, 1).argmin()]:.2f}",
            f"{distances[np.where(abs(distances - 1) < 0.4, porosity, 0).argmax()]:.2f}"]


def tubes(options: argparse.Namespace) -> None:
    header("width", "balls", "porosity", "Benyahia and O'Neill", "first minimum", "first maximum",
           "seconds")
    figure, panels = plt.subplots(3, sharex=True, figsize=(8, 5.5), layout="constrained")
    for panel, width in zip(panels, (5, 10, 20)):
        (result, seconds, _), centers = bed(f"cylinder:{width / 2},60", "--diameter", 1,
                                            "--fraction", 0.4, "--settle")
        published = 0.390 + 1.740 / (width + 1.140) ** 2
        distances = np.arange(0, min(5, width / 2), 0.02)
        ours, theirs = radial_porosity(centers, width / 2, distances), de_klerk(distances, 0.39)
        row(width, f"{result['count']:,}", f"{result['porosity']:.3f}", f"{published:.3f}",
            *extremes(distances, ours), f"{seconds:.1f}")
        panel.plot(distances, ours, label="orbpack, without friction")
        panel.plot(distances, theirs, "--", label="de Klerk's fit to poured beds")
        panel.set(ylabel="porosity", ylim=(0, 1), xlim=(0, 5))
        panel.set_title(f"A tube {width} diameters wide", fontsize="medium")
        panel.grid(alpha=0.3)
    row("de Klerk", "", "", "", *extremes(distances, theirs), "")
    panels[0].legend(loc="upper right")
    panels[-1].set(xlabel="distance from the wall, in diameters")
    if options.picture:
        figure.savefig(options.picture, dpi=110)


def octants(_: argparse.Namespace) -> None:
    header("seeds", "balls", "fewest in an octant", "most", "χ²")
    seeds, counts = 200, np.zeros(8)
    for seed in range(seeds):
        centers = bed("sphere:10", "--diameter", 1, "--fraction", 0.1, "--seed", seed)[1]
        counts += np.bincount((centers > 0) @ [1, 2, 4], minlength=8)
    row(seeds, *(f"{number:,.0f}" for number in (counts.sum(), counts.min(), counts.max())),
        f"{((counts - counts.mean()) ** 2).sum() / counts.mean():.1f}")


def unequal(options: argparse.Namespace) -> None:
    if not options.table:
        print("\nunequal needs --table")
        return
    with options.table.open() as file:
        published = {int(line["n"]): line for line in csv.DictReader(file)}
    header("n", "seconds", "sphere's radius", "over the table", "cube's side", "over the table")
    for count in (10, 20, 30, 40, 50):
        seconds = options.time or (20 if count <= 20 else 60)
        sizes = ",".join(f"{2 * radius}x1" for radius in range(1, count + 1))
        cells = []
        for shape, column in (("sphere:1", "sphere_radius"), (cube(1), "cube_side")):
            scale = run("stock", shape, "--sizes", sizes, "--time", seconds).result["scale"]
            cells += [f"{scale:.4f}", f"{scale / float(published[count][column]) - 1:+.3%}"]
        row(count, seconds, *cells)


GROUPS: dict[str, Callable[[argparse.Namespace], None]] = {
    group.__name__: group for group in (speed, lammps, jams, tubes, octants, unequal)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS)
    parser.add_argument("--solid", type=pathlib.Path, default=BRACKET, help="for `speed`")
    parser.add_argument("--picture", help="where to put the plot of `tubes`")
    parser.add_argument("--table", type=pathlib.Path,
                        help="for `unequal`: a CSV file with n, sphere_radius and cube_side")
    parser.add_argument("--time", type=float, help="seconds for each case of `unequal`")
    options = parser.parse_args()
    for name in options.only:
        GROUPS[name](options)


if __name__ == "__main__":
    main()
