import pytest

from wenwu.web.termdocs.site import write_site


@pytest.fixture(scope="session")
def static_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("docs") / "术语 site"
    write_site(folder)
    return folder
