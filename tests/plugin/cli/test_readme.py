"""The README's commands, as typed, and the links of the manual."""

import pathlib
import re
import shlex


def test_the_readmes_commands_run(orbpack):
    pathlib.Path("samples").symlink_to(orbpack.root / "samples")
    lines = re.findall(r"^scripts/run (.*)$", (orbpack.root / "README.md").read_text(), re.M)
    assert len(lines) > 1
    for line in lines:
        orbpack.run(shlex.split(line))
    assert orbpack.json("verify samples/ellipsoid.step balls.step")["count"] == 30


def test_every_link_of_the_manual_leads_somewhere(orbpack):
    for page in [orbpack.root / "README.md", *orbpack.root.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
