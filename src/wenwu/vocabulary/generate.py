"""Rewrite ontology/ and shapes/ from the tables: `python -m wenwu.vocabulary.generate`."""

from pathlib import Path

from wenwu.atomic import replacing
from wenwu.bundled import bundled
from wenwu.vocabulary.ontology.files import ONTOLOGY_FILES
from wenwu.vocabulary.shapes.files import shape_files


def generated_files() -> dict[Path, str]:
    return {
        **{bundled("ontology") / name: file.text() for name, file in ONTOLOGY_FILES.items()},
        **{bundled("shapes") / name: text for name, text in shape_files().items()},
    }


def main() -> None:
    for path, text in generated_files().items():
        with replacing(path) as partial:
            partial.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
