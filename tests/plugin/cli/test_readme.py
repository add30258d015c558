"""The README's commands, as typed, and the links of the manual."""

import pathlib
import re
import shlex


def test_the_readmes_commands_run(orbpack):
    pathlib.Path("samples").symlink_to(orbpack.root / "samples")
    lines = re.findall(r"scripts/run ([^`\n]*)", (orbpack.root / "README.md").read_text())
    assert {line.split()[0] for line in lines} == {"pack", "fill", "nest", "cut"}
    for line in lines:
        orbpack.run(shlex.split(line))
    assert orbpack.json("verify samples/ellipsoid.step balls.step")["count"] == 30


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^-\w ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_of_the_manual_leads_somewhere(orbpack):
    for page in [orbpack.root / "README.md", *orbpack.root.glob("docs/*.md")]:
        links = re.findall(r'(?:\]\(|src=")(?!https:)([^)#"]*)#?([^)"]*)', page.read_text())
        for name, anchor in links:
            target = page.parent / (name or page.name)
            assert target.exists(), f"{page.name} links to {name}"
            assert not anchor or anchor in anchors_of(target), f"{page.name} links to #{anchor}"
