"""Each test runs in a folder of its own, which has the samples."""

import pathlib

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples").symlink_to(pathlib.Path(__file__).parents[3] / "samples")
    return tmp_path


@pytest.fixture
def block():
    """Makes the vertices and the triangles of a box with a corner at the origin."""
    def make(*sides):
        corners = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
        quads = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (0, 4, 6, 2), (1, 3, 7, 5)]
        triangles = [half for a, b, c, d in quads for half in ((a, b, c), (a, c, d))]
        return np.array(corners) * sides, np.array(triangles)
    return make
