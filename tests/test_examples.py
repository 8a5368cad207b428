"""Every file in sections/ runs, passes its checks and fits a terminal."""

import re

import pytest
from commandline import ROOT, torcalc

EXAMPLES = sorted((ROOT / "sections").glob("*.yaml"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example(path):
    done = torcalc(path, "--full")
    assert (done.code, done.err) == (0, "")
    assert "Torsion constant" in done.out
    assert max(map(len, done.out.splitlines())) <= 80
    assert path.read_text("utf-8").startswith("# ")


def test_the_lightest_floor_beam():
    # By the formula for a uniform load (C1 = 1.13), M_cr/M is 1.88 for IPE 300 and 2.59 for 330.
    sweep = ("--sweep", "section=IPE 3*", "--lightest", "--get", "parameters.section")
    assert torcalc(ROOT / "sections" / "beam.yaml", *sweep).out == "IPE 330\n"


def test_the_readme_shows_the_example_and_its_output():
    readme, channel = (ROOT / "README.md").read_text("utf-8"), ROOT / "sections" / "channel.yaml"
    document, output = re.findall(r"```(?:yaml|text)\n(.*?)```", readme, re.DOTALL)
    assert channel.read_text("utf-8").endswith(document)
    printed = torcalc(channel).out
    # The last columns hold estimates and places, whose digits can differ between machines.
    assert all(line[:46] in printed for line in output.splitlines())


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.stem
)
def test_links_in_the_documentation_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]
