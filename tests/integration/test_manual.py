"""The links of the manual, and the commands of its page on what shows when."""

import re

import pytest
from client import until
from sandbox import TOP, code_blocks

PAGES = sorted([*TOP.glob("*.md"), *TOP.glob("docs/*.md")])


def anchors(page):
    """As GitHub makes them."""
    titles = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for link in re.findall(r"\]\(([^) ]+)\)", page.read_text()):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readmes_config_and_the_commands_of_what_shows_when(box):
    main = box.start(code_blocks("README.md")["From the config"][0])
    box.ctl_in_background("pages")
    blocks = code_blocks("docs/concepts.md")
    for title, shown in [("Content", "42"), ("Priority", "door"), ("Pages", r"\d\d:\d\d")]:
        box.ctl(*blocks[title][0].split()[1:])
        until(lambda: re.fullmatch(shown, main.Text))
