"""The manual's Python runs as it is written."""

import pathlib
import re

import pytest

ROOT = pathlib.Path(__file__).parents[3]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_examples_run(page, capsys):
    """A `print` with a comment must print what that says."""
    code = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S))
    exec(code, {})
    promised = re.findall(r"^ *print\(.*\)  # (.*)", code, re.M)
    assert promised and set(promised) <= set(capsys.readouterr().out.splitlines())
