#!/usr/bin/env python3
"""What a user gets who stops early: the best after a second, and the wait after Ctrl-C.

Usage: stopping.py [CONTAINER]...
"""

import json
import signal
import subprocess
import sys
import time

from command import ORBPACK, header, row

CASES = [("ellipsoid:1,0.7,0.8", 300), ("ellipsoid:1,0.7,0.8", 3000), ("box:3,2,1", 3000),
         ("cylinder:1,3", 3000), ("sphere:1", 1000)]


def search(*words):
    return subprocess.Popen([ORBPACK, "pack", *map(str, words), "--progress", "json"], text=True,
                            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)


def statuses(child):
    return (json.loads(line) for line in child.stderr if line.startswith("{"))


def main():
    header("container", "balls", "after 1 s", "final", "short by")
    for container, count in CASES + [(name, 3000) for name in sys.argv[1:]]:
        with search(container, "--count", count) as child:
            seen = list(statuses(child))
        early = max((it["density"] for it in seen if it["seconds"] <= 1.05), default=0)
        final = seen[-1]["density"]
        row(container, count, f"{early:.4f}", f"{final:.4f}", f"{1 - early / final:.1%}")

    header("Ctrl-C after", "balls", "seconds until the end")
    for seconds in (2, 5, 9):
        with search("ellipsoid:1,0.7,0.8", "--radius", 0.0043) as child:
            last = next(it for it in statuses(child) if it["seconds"] > seconds and it["count"])
            began = time.perf_counter()
            child.send_signal(signal.SIGINT)
            child.communicate()
        row(f"{last['seconds']:.0f} s", f"{last['count']:,}", f"{time.perf_counter() - began:.1f}")


if __name__ == "__main__":
    main()
