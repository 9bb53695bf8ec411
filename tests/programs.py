"""Programs that some tests run. They skip where one is absent, except in CI."""

import os
import shutil
import sys
from pathlib import Path

import pytest


def program(name):
    found = shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)
    if found is None:
        if os.environ.get("CI"):
            pytest.fail(f"{name} is not installed")
        pytest.skip(f"needs {name}")
    return found
