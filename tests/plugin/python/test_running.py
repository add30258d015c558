"""Progress, Ctrl-C, threads and processes. No search here would end by itself within the test."""

import concurrent.futures
import multiprocessing
import os
import signal
import sys
import threading

import pytest

import orbpack

ENDLESS = {"count": 77, "time": "10h"}


def test_progress_is_told_and_may_stop_the_search():
    seen = []

    def follow(status):
        seen.append((status, threading.current_thread()))
        return status.count == 0

    balls = orbpack.pack("box:1,2,3", progress=follow, **ENDLESS)
    assert balls.summary["stopped_by"] == "interrupted"
    assert seen[-1][0].count == 77 and 0 < seen[-1][0].radius <= balls.radius
    assert {thread for _, thread in seen} == {threading.current_thread()}


def test_an_exception_of_the_callback_passes_through():
    with pytest.raises(ZeroDivisionError) as caught:
        orbpack.pack("box:1,2,3", progress=lambda status: 1 / 0, **ENDLESS)
    assert caught.traceback[-1].name == "<lambda>"


def test_a_search_stopped_before_its_goal_is_cancelled():
    with pytest.raises(orbpack.Cancelled):
        orbpack.fill("box:60,60,60", diameter=1, fraction=0.63, progress=lambda status: False)


def test_ctrl_c_ends_the_search_and_keeps_its_best():
    has_result = threading.Event()

    def press():
        has_result.wait()
        os.kill(os.getpid(), signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        orbpack.pack("box:1,2,3", **ENDLESS,
                     progress=lambda status: has_result.set() if status.count else None)
    signal.signal(signal.SIGINT, before)
    assert len(caught.value.result) == 77 and orbpack.verify("box:1,2,3", caught.value.result)


def test_other_threads_run_during_a_search():
    """With switching off, the other thread can run only if the search lets go of the GIL."""
    began, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(began.wait()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e6)
    other.start()
    statuses = iter(range(100))
    orbpack.pack("box:1,2,3", **ENDLESS, progress=lambda status: began.set() or not (
        status.count and (ran or next(statuses, None) is None)))
    during = bool(ran)
    sys.setswitchinterval(interval)
    other.join()
    assert during


def radius_for(count):
    return orbpack.pack("samples/ellipsoid.step", count=count, effort="fast").radius


def test_threads_and_forked_processes_give_the_same_results():
    counts = [5, 6, 7, 8]
    expected = [radius_for(count) for count in counts]
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(radius_for, counts)) == expected
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(radius_for, counts) == expected
