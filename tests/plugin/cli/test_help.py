"""The help, and what must keep in step with it."""

import os
import re
import shlex
import subprocess

import pytest

COMMANDS = ["pack", "stock", "fill", "nest", "cut", "verify", "export", "info"]


def test_version(orbpack):
    assert re.fullmatch(r"orbpack \d+\.\d+\.\d+\n", orbpack.run("--version")[0])


@pytest.mark.parametrize("page", ["docs/command.md", "plugin/cli/orbpack.1"])
def test_every_option_is_in_the_manual(orbpack, page):
    helps = "".join(orbpack.run(command + " --help")[0] for command in COMMANDS)
    manual = (orbpack.root / page).read_text().replace("\\-", "-")
    options = set(re.findall(r"--[a-z][-a-z]*", helps)) | {"--version"}
    assert options == set(re.findall(r"--[a-z][-a-z]*", manual))


@pytest.mark.parametrize("name, shown", [("command", COMMANDS),
                                         ("beds", ["fill", "stock", "export"]),
                                         ("cutting", ["info", "cut"]),
                                         ("vessels", ["info", "pack", "fill"])])
def test_the_manuals_examples_run(orbpack, name, shown):
    os.symlink(orbpack.root / "samples", "samples")
    page = (orbpack.root / f"docs/{name}.md").read_text()
    lines = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines()
    assert {line.split()[1] for line in lines} == set(shown)
    for words in map(shlex.split, lines):
        orbpack.run(words[1:] + (["--effort", "fast"] if words[1] in COMMANDS[:5] else []))


@pytest.mark.parametrize("typed, offered", [
    (["st"], ["stock"]),
    (["pack", "--ste"], ["--step-factor", "--step-unit", "--step-schema"]),
    (["verify", "--th"], ["--threads"]),
    (["info", "--s"], ["--solid"]),
    (["pack", "--effort", ""], ["fast", "normal", "best"]),
    (["pack", "--effort", "=", "b"], ["best"]),
    (["pack", "--solid", ""], ["all"]),
    (["nest", "--turn", "q"], ["quarter"]),
    (["cut", "--turn", "g"], ["grain"]),
    (["cut", "sh"], ["sheet:"]),
    (["fill", "--periodic", "xy"], ["xy", "xyz"]),
    (["pack", "sp"], ["sphere:"]),
])
def test_bash_completes(orbpack, typed, offered):
    script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _orbpack;'
              'echo "${COMPREPLY[@]}"')
    completion = os.fspath(orbpack.root / "plugin/cli/orbpack.bash")
    reply = subprocess.check_output(["bash", "-c", script, completion, orbpack.path, *typed])
    assert reply.decode().split() == offered
