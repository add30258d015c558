"""Interruptions and faults lose no result and damage no file."""

import json
import os
import pathlib
import resource
import signal

LONG_SEARCH = "pack ellipsoid:3,2,1 --count 25 --time 200 --threads 1 "


def test_ctrl_c_keeps_the_best_packing(orbpack):
    child = orbpack.start(LONG_SEARCH + "--progress json --json -o best.csv")
    status = next(status for status in map(json.loads, child.stderr) if status["count"] > 0)
    assert set(status) == {"progress", "seconds", "count", "radius", "density"}
    child.send_signal(signal.SIGINT)
    result = json.loads(child.communicate()[0])
    assert child.returncode == 130
    assert result["radius"] >= status["radius"] and result["stopped_by"] == "interrupted"
    assert orbpack.json("verify ellipsoid:3,2,1 best.csv")["radius"] == result["radius"]


def test_a_killed_search_goes_on_from_its_checkpoint(orbpack):
    pathlib.Path("balls.step").write_text("earlier")
    child = orbpack.start(LONG_SEARCH + "-o balls.step")
    assert "balls.checkpoint.json" in child.stderr.readline()
    child.kill()
    child.wait()
    assert pathlib.Path("balls.step").read_text() == "earlier"

    kept = orbpack.json("verify ellipsoid:3,2,1 balls.checkpoint.json")
    result = orbpack.json("pack ellipsoid:3,2,1 --start balls.checkpoint.json --effort fast")
    assert result["count"] == 25 and result["radius"] >= kept["radius"]


def test_a_write_that_finds_no_room_keeps_the_earlier_file(orbpack):
    pathlib.Path("a.step").write_text("earlier")
    message = orbpack.error("pack sphere:1 --count 2 --effort fast -o a.step -o a.csv", 4,
                            limits=[(resource.RLIMIT_FSIZE, 1000)])
    assert "cannot write 'a.step': file too large" in message
    assert pathlib.Path("a.step").read_text() == "earlier"
    assert sorted(os.listdir()) == ["a.csv", "a.step"]


def test_a_closed_pipe_does_not_lose_the_files(orbpack):
    reader, writer = os.pipe()
    os.close(reader)
    line = "pack sphere:1 --count 2 --effort fast --json --progress json -o a.csv"
    orbpack.run(line, status=4, stdout=writer, stderr=writer)
    assert orbpack.json("verify sphere:1 a.csv")["count"] == 2
    assert "pipe was closed" in orbpack.error("info sphere:1", 4, stdout=writer)


def test_running_out_of_memory_is_a_plain_error(orbpack):
    pathlib.Path("a.csv").write_text("earlier")
    message = orbpack.error("pack sphere:1 --count 1e7 --effort fast --threads 1 -o a.csv", 4,
                            limits=[(resource.RLIMIT_DATA, 100_000_000)])
    assert "out of memory" in message
    assert pathlib.Path("a.csv").read_text() == "earlier"
