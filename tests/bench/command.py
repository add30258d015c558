"""Runs the built command for the benchmarks, and prints their tables."""

import collections
import json
import os
import pathlib
import subprocess
import tempfile
import time

ORBPACK = pathlib.Path(__file__).resolve().parents[2] / "build/bin/orbpack"

Run = collections.namedtuple("Run", "result seconds megabytes")


def measure(*arguments):
    """Returns the command's standard output, its wall time and its peak memory."""
    with tempfile.TemporaryFile() as output:
        began = time.perf_counter()
        child = subprocess.Popen([ORBPACK, *map(str, arguments)], stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            raise subprocess.CalledProcessError(child.returncode, child.args)
        output.seek(0)
        return Run(output.read(), seconds, usage.ru_maxrss / 1024)


def run(*arguments):
    """As `measure`, with the result read from --json."""
    measured = measure(*arguments, "--json")
    return measured._replace(result=json.loads(measured.result))


def header(*titles):
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
