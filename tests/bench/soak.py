#!/usr/bin/env python3
"""Runs seeded random jobs over all verbs, shapes and options, and reports each that goes wrong.

A job goes wrong if it crashes, ends in an internal error, hangs, or gives a result that `verify`
rejects. Balls are also measured here, against each other and against the walls of a spec.
"""

import argparse
import collections
import concurrent.futures
import functools
import json
import math
import pathlib
import random
import shlex
import subprocess
import sys
import tempfile
import time

import numpy as np
from command import ORBPACK

SAMPLES = ORBPACK.parents[2] / "samples"
SHAPE_TYPES = {".step", ".stp", ".igs", ".brep", ".stl", ".obj", ".ply", ".off", ".3mf", ".glb",
               ".gltf"}
SPECS = [("box", 3), ("ellipsoid", 3), ("cylinder", 2), ("sphere", 1)]
SLOW_SECONDS = 10
HANG_SECONDS = 90


class Fault(Exception):
    pass


def orbpack(folder, *words, statuses=(0, 2, 3)):
    """The command's JSON, or None if it refused in good order."""
    words = [*map(str, words), "--json"]
    began = time.perf_counter()
    try:
        done = subprocess.run([ORBPACK, *words], cwd=folder, capture_output=True, text=True,
                              timeout=HANG_SECONDS)
    except subprocess.TimeoutExpired:
        raise Fault(f"hang: {shlex.join(words)}") from None
    if (seconds := time.perf_counter() - began) > SLOW_SECONDS:
        print(f"{seconds:.0f} s: {shlex.join(words)}", flush=True)
    if done.returncode == 130 and "the time was up" in done.stderr:
        return None
    if done.returncode not in statuses:
        said = done.stderr + done.stdout[-500:]
        raise Fault(f"exit {done.returncode}: {shlex.join(words)}\n{said}")
    return json.loads(done.stdout) if done.returncode == 0 else None


@functools.cache
def survey(*shape):
    return orbpack(None, "info", *shape, statuses=(0, 2))


class Job:
    def __init__(self, seed, files):
        self.random = random.Random(seed)
        self.files = files
        self.verb = self.random.choices(["pack", "stock", "fill", "nest"], [4, 1, 3, 3])[0]
        self.shape = self.any_container()

    def spread(self, low, high):
        return float(f"{math.exp(self.random.uniform(math.log(low), math.log(high))):.4g}")

    def maybe(self, chance, *words):
        return list(words) if self.random.random() < chance else []

    def any_spec(self, size, rounded=1):
        kind, count = self.random.choices(SPECS, [1, rounded, 1, rounded])[0]
        ratio = self.random.choice([1, 2, 2, 8])
        lengths = [str(self.spread(size / ratio, size * ratio)) for _ in range(count)]
        return f"{kind}:{','.join(lengths)}"

    def any_container(self):
        """Its name with the options that shape it."""
        if self.random.random() < (0.12 if self.verb == "nest" else 0.25):
            shape = [self.random.choice(self.files), *self.maybe(0.15, "--inside")]
            if (found := survey(*shape)) and len(found["solids"]) > 1:
                shape += ["--solid", self.random.choice(["all", 1, len(found["solids"])])]
        else:
            shape = [self.any_spec(self.spread(0.01, 5000))]
        if found := survey(*shape):
            solid = found["solids"][0]
            level = self.random.uniform(solid["min"][2], solid["max"][2])
            shape += self.maybe(0.08, "--level", f"{level:.5g}")
            shape += self.maybe(0.08, "--around", self.any_spec(min(solid["extent"]) / 4))
        return shape

    def balls(self, size, count):
        """Options for about `count` balls of that diameter."""
        few = max(1, count // 3)
        one = ["--diameter", size]
        listed = ["--sizes", f"{size}x{few},{self.spread(size / 4, size)}x{few}"]
        order = [*one, "--count", self.random.randint(1, count)]
        if self.verb == "stock":
            return self.random.choice([order, order, listed])
        if self.verb == "fill":
            sizes = self.random.choice([
                one, listed, ["--sizes", f"{size}:60%,{size / 2}:40%"],
                ["--sizes", f"uniform:{size / 2},{size}"],
                ["--sizes", f"lognormal:{size},{size / 5}"]])
            amount = self.random.choice([[], ["--count", few],
                                         ["--fraction", self.spread(0.1, 0.62)]])
            axes = self.random.choice(["x", "xy", "xyz"])
            is_box = self.shape[0].startswith("box:")
            return [*sizes, *amount, *self.maybe(0.25, "--settle"),
                    *self.maybe(0.4 if is_box else 0.01, "--periodic", axes)]
        method = self.maybe(0.1, "--method", self.random.choice(["chebyshev", "lattice"]))
        return self.random.choice([
            ["--count", count, *method], [*one, *method], one, order, listed,
            [*order, "--along", self.random.choice("xyz")],
            ["--part", self.any_spec(size / 3, 0.2)]])

    def parts(self, size, solid):
        words = []
        for _ in range(self.random.choice([1, 1, 2, 3])):
            part = self.any_spec(size / 2, rounded=0.01)  # Round ones take seconds to mesh.
            if self.random.random() < 0.25:
                part = f"box:{self.spread(size / 2, size)},{size},{solid['extent'][2]}"
            elif 10 < size < 200 and self.random.random() < 0.3:
                part = self.random.choice(self.files)
            words.append(part + self.random.choice(["", ":1", ":2", ":3", ":6"]))
        turn = self.random.choice(["free", "quarter", "z", "z:60", "none"])
        return [*words, "--turn", turn, *self.maybe(0.3, "--along", self.random.choice("xyz"))]

    def options(self, found):
        count = int(self.spread(1, 12 if self.verb == "nest" else 1500))
        volume = found["container"]["volume"]
        size = min((volume / count) ** (1 / 3),
                   self.random.choice([1, 1.5, 2, 2.2]) * found["largest_ball"]["radius"])
        size = max(size, (volume / (60 * count)) ** (1 / 3))
        nests = self.verb == "nest"
        goal = self.parts(size, found["solids"][0]) if nests else self.balls(size, count)
        types = ["csv", "step", "brep", "stl", "3mf", "glb", "svg", "vtp", "data", "dxf"]
        outputs = ["-o", "out." + self.random.choice(types), *self.maybe(0.3, "--with-container"),
                   *self.maybe(0.15, self.random.choice(["--cavities", "--halves"]))]
        quick = self.verb == "fill" or (count < 20 and not nests)
        search = self.maybe(0.5 * quick, "--effort", "fast") or ["--time", self.spread(0.02, 0.6)]
        return [*goal, *self.maybe(0.4, "--gap", self.spread(size / 1000, size / 2)),
                *self.maybe(0.4, "--margin", self.spread(size / 1000, size / 4)), *search,
                "--seed", self.random.getrandbits(32), "--threads", self.random.choice([1, 1, 2]),
                *self.maybe(0.3 if count < 300 else 0, *outputs)]

    def run(self, folder):
        """Whether it gave a result."""
        found = survey(*self.shape)
        if not found or "container" not in found:
            return False
        words = [self.verb, self.shape[0], *self.options(found), *self.shape[1:]]
        result = orbpack(folder, *words, "-o", "result.json")
        if result is None:
            return False
        try:
            self.check(folder, result)
        except Fault as fault:
            raise Fault(f"{fault}\nafter: {shlex.join(map(str, words))}") from None
        return True

    def check(self, folder, result):
        task = self.maybe(0.2, "export", "-o", "again.json") or ["verify"]
        orbpack(folder, task[0], self.shape[0], "result.json", *task[1:], *self.shape[1:],
                statuses=(0,))
        if "centers" in result and result["count"] <= 3000:
            measure_balls(result, self.shape[0])
        if self.verb != "fill" and self.maybe(0.08, True):
            size = ["--radius", result["radius"], "--count", result["count"]] if (
                self.verb == "stock" and "radius" in result) else []
            orbpack(folder, self.verb, *self.shape, *size, "--start", "result.json", "--time", 0.1)


def measure_balls(result, name):
    centers = np.array(result["centers"], float)
    radii = np.array(result.get("radii", result.get("radius")), float) * np.ones(len(centers))
    slack = 1e-8 * max(np.abs(centers).max(), radii.max())
    for k in range(1, len(centers)):
        gaps = np.linalg.norm(centers[:k] - centers[k], axis=1) - radii[:k] - radii[k]
        if gaps.min() < result["gap"] - slack:
            raise Fault(f"ball {k + 1} is {gaps.min()} from another")
    kind, _, lengths = name.partition(":")
    if kind not in ("box", "sphere", "cylinder") or {"scale", "periodic"} & result.keys():
        return
    sides = np.array(lengths.split(","), float)
    if kind == "box":
        depths = (sides / 2 - np.abs(centers)).min(axis=1)
    elif kind == "sphere":
        depths = sides[0] - np.linalg.norm(centers, axis=1)
    else:
        depths = np.minimum(sides[0] - np.hypot(*centers.T[:2]), sides[1] / 2 - abs(centers[:, 2]))
    if (depths - radii).min() < result["margin"] - 1e-6 * sides.max():
        raise Fault(f"a ball is {(depths - radii).min()} from the wall")


def attempt(seed, files):
    """The job's verb, and how it ended."""
    verb = "info"
    with tempfile.TemporaryDirectory() as folder:
        try:
            job = Job(seed, files)
            verb = job.verb
            end = "gave a result" if job.run(folder) else "was refused"
        except Fault as fault:
            print(f"job {seed}: {fault}", flush=True)
            end = "WENT WRONG"
    return verb, end


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=pathlib.Path, help="of more shapes")
    parser.add_argument("--jobs", type=int, default=2000)
    parser.add_argument("--first", type=int, default=0, help="the first job's seed")
    arguments = parser.parse_args()
    files = [str(file.resolve()) for folder in [SAMPLES, *arguments.folders]
             for file in sorted(folder.iterdir()) if file.suffix.lower() in SHAPE_TYPES]
    seeds = range(arguments.first, arguments.first + arguments.jobs)
    with concurrent.futures.ThreadPoolExecutor(2) as pool:
        ends = list(pool.map(functools.partial(attempt, files=files), seeds))
    for (verb, end), count in sorted(collections.Counter(ends).items()):
        print(f"{count:5} {verb} {end}")
    sys.exit(any(end == "WENT WRONG" for _, end in ends))


if __name__ == "__main__":
    main()
