from pathlib import Path

import pytest
from hypothesis import settings
from playwright.sync_api import sync_playwright

from tests import programs
from tests.web.sites import CHROMIUM_FLAGS, publish_collection
from wenwu.graph.concepts import concept_triples, project_concept
from wenwu.termdocs.site import write_site

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--self-contained",
        action="store_true",
        help="skip the tests that need Chromium, LibreOffice, Virtuoso or ../shared",
    )
    parser.addoption(
        "--regenerate",
        action="store_true",
        help="rewrite each tests/cases/*/expected.ttl that differs from what is converted",
    )


def pytest_configure(config):
    programs.self_contained = config.getoption("--self-contained")


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the repository. It is not distributed, so a fork has none."""
    folder = Path(__file__).parents[2] / "shared"
    if programs.self_contained or not folder.is_dir():
        pytest.skip("needs the reference material in ../shared")
    return folder


@pytest.fixture
def small_vocabulary(monkeypatch):
    """One concept and its ancestors in place of the whole ontology, which is slow to index."""
    triples = concept_triples([project_concept("period/northern-song")], "")
    monkeypatch.setattr("wenwu.publishing.local.draft.vocabulary_triples", lambda: triples)


@pytest.fixture(scope="session")
def static_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("docs") / "术语 site"
    write_site(folder)
    return folder


@pytest.fixture(scope="session")
def collection(tmp_path_factory):
    """The folder of a published dataset, which tests leave as it is."""
    return publish_collection(tmp_path_factory.mktemp("collection"))


@pytest.fixture(scope="module")
def browser():
    executable = programs.program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
