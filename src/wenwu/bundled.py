"""The folders that sit at the top of the repository, and inside the package in a wheel."""

from pathlib import Path
from typing import Literal


def bundled(folder: Literal["examples", "ontology", "shapes"]) -> Path:
    package = Path(__file__).parent
    installed = package / "data" / folder
    return installed if installed.is_dir() else package.parents[1] / folder
