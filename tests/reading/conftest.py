import pytest

from tests.reading.support import read, write


@pytest.fixture
def table(tmp_path):
    """Saves text or bytes as a file, and reads it."""

    def save_and_read(content, name="a.csv", saved_as="utf-8", **options):
        return read(write(tmp_path, content, name, saved_as), **options)

    return save_and_read
