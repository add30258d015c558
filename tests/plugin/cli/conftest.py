"""Runs the built command, whose path CTest puts in ORBPACK, in an empty folder."""

import json
import os
import pathlib
import resource
import subprocess

import pytest


class Command:
    path = os.environ["ORBPACK"]
    root = pathlib.Path(__file__).parents[3]

    def __init__(self):
        self.children = []

    def start(self, line, limits=(), **streams):
        def set_limits():
            for kind, most in limits:
                resource.setrlimit(kind, (most, most))

        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
        words = line.split() if isinstance(line, str) else line
        child = subprocess.Popen([self.path, *words], encoding="utf-8", preexec_fn=set_limits,
                                 **streams)
        self.children.append(child)
        return child

    def run(self, line, status=0, **options):
        """Standard output and standard error, of a run that must end with `status`."""
        child = self.start(line, **options)
        out, err = child.communicate()
        assert child.returncode == status, err
        return out, err

    def json(self, line, status=0):
        out, err = self.run(line + " --json", status)
        assert err == ""
        return json.loads(out)

    def error(self, line, status, **options):
        """The one sentence of a run that must fail with `status`."""
        out, err = self.run(line, status, **options)
        assert not out and err.startswith("orbpack: ") and err.count("\n") == 1, err
        return err


@pytest.fixture
def orbpack(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command = Command()
    yield command
    for child in command.children:
        child.kill()
        child.wait()
