"""Every link and source path in the docs leads somewhere, and the README leads to every page."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").glob("*.md"))
SOURCES = [
    path.as_posix() + "/" * path.is_dir()
    for folder in ("scplan_xl", "tests", "tools", "benchmarks", "macros", "templates")
    for path in (ROOT / folder, *(ROOT / folder).rglob("*"))
]


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def links(page):
    """The file and the anchor of each relative link."""
    for link in re.findall(r"\]\(([^):\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.+)$", prose(page))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_links_lead_to_files_and_headings_that_exist(page):
    broken = [
        f"{target.name}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert not broken


def test_every_page_is_at_most_two_clicks_from_the_readme():
    listed = {target for target, _ in links(README) if target in PAGES}
    assert set(PAGES) <= listed | {target for page in listed for target, _ in links(page)}


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_source_paths_exist(page):
    """A path in backticks may leave out its leading folders. A folder ends in a slash."""
    named = re.findall(r"`(\w[\w/]*(?:\.py|/)|(?:tests|macros|templates)/[\w/.-]+)`", prose(page))
    assert not [path for path in named if not any(source.endswith(f"/{path}") for source in SOURCES)]
