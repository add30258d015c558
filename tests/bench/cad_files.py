#!/usr/bin/env python3
"""Packs 100 balls into each CAD or mesh file at the normal effort, reading included. Of several
solids it takes the largest, and of an open sheet the inside."""

import argparse
import pathlib
import subprocess

from command import header, row, run


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=pathlib.Path)
    parser.add_argument("--save", type=pathlib.Path, help="a folder for the packings, as JSON")
    arguments = parser.parse_args()

    header("file", "kind", "radius, mm", "density", "seconds")
    for file in arguments.files:
        output = ["-o", arguments.save / f"{file.name}.json"] if arguments.save else []
        try:
            info = run("info", file).result
            solid = max(info["solids"], key=lambda one: one["volume"] or 0)
            inside = ["--inside"] if info.get("container", {}).get("inside") else []
            one = run("pack", file, "--solid", solid["number"], *inside, "--count", 100, *output)
        except subprocess.CalledProcessError:
            row(file.name, "refused", "", "", "")
            continue
        row(file.name, solid["kind"], f"{one.result['radius']:.6g}",
            f"{one.result['density']:.1%}", f"{one.seconds:.1f}")


if __name__ == "__main__":
    main()
