import sys

import FreeCADGui
import pytest

from user import settle


@pytest.fixture(autouse=True)
def clean_window(monkeypatch):
    """Fails the test on an exception in a slot, which Qt would only print."""
    raised = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: raised.append(error))
    yield
    settle()
    if raised:
        raise raised[0]
    assert not FreeCADGui.Control.activeDialog()
