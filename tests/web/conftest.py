import pytest
from playwright.sync_api import sync_playwright

from tests.programs import program
from tests.web.sites import CHROMIUM_FLAGS, publish_collection


@pytest.fixture(scope="session")
def collection(tmp_path_factory):
    """The folder of a published dataset, which tests leave as it is."""
    return publish_collection(tmp_path_factory.mktemp("collection"))


@pytest.fixture(scope="module")
def browser():
    executable = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
