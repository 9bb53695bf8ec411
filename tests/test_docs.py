"""The manual is followed as it is written."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.commands import wenwu_command

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("examples/*.md")])


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "README.zh.md",
        "docs/commands.md",
        "docs/exports.md",
        "docs/extending.md",
        "docs/publishing.md",
    ],
)
def test_the_commands_run(page, checkout):
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    commands = [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("wenwu ")]
    assert commands
    for arguments in commands:
        if arguments[0] not in ("serve", "demo") and "store.example.org" not in " ".join(arguments):
            done = wenwu_command(*arguments)
            assert done.returncode == ("faulty" in " ".join(arguments)), done.stderr


def test_the_python_example_runs(checkout):
    [example] = blocks("docs/api.md", "python")
    exec(example)
    assert len(list(Path("linked-art").iterdir())) > 30


@pytest.mark.parametrize("page", ["CONTRIBUTING.md", "docs/architecture.md", "docs/tables.md"])
def test_the_files_that_maintainers_are_sent_to_exist(page):
    text = (ROOT / page).read_text("utf-8")
    paths = set(re.findall(r"`(\w[\w/-]*/(?:[\w-]+\.\w+)?)`", text))
    folders = (ROOT, ROOT / "src/wenwu", ROOT / "src/wenwu/vocabulary/tables")
    assert len(paths) > 20
    assert {path for path in paths if not any((at / path).exists() for at in folders)} == set()


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"docs/([\w-]+\.md)", (ROOT / "README.md").read_text("utf-8")))
    assert listed == {page.name for page in ROOT.glob("docs/*.md")}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_link_is_broken(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
