"""`template`, `mapping`, `link` and `export`: the commands that write files for people."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from wenwu.cli.options import Files, argument, option
from wenwu.cli.speech import language, tell
from wenwu.errors import InputError

if TYPE_CHECKING:
    from wenwu.pipeline.settings import Settings


def template(
    profile: Annotated[
        str,
        argument(
            "PROFILE",
            zh="pottery（陶器）、porcelain（瓷器）、textile（织绣）、rubbing（拓片）或 core。",
            en="pottery, porcelain, textile, rubbing or core.",
        ),
    ],
    output: Annotated[
        Path | None,
        option(
            "-o",
            "--output",
            metavar="OUT.xlsx",
            zh="工作簿的文件名；默认 PROFILE.xlsx。",
            en="The workbook; else PROFILE.xlsx.",
        ),
    ] = None,
) -> None:
    from wenwu.pipeline.settings import profile_named
    from wenwu.validation.template import write_template

    name = profile_named(profile)
    path = output or Path(f"{name}.xlsx")
    if output is None and path.exists():
        raise InputError(
            f"{path} 已存在，可能已填有记录。请用 -o 指定文件名。",
            f"{path} exists, and may hold records. Name the file with -o.",
        )
    write_template(name, path, language())
    tell(f"已写入 {path}", f"Wrote {path}")


def mapping(
    file: Annotated[Path, argument("FILE", zh="表格文件。", en="A table.")],
    settings: "Settings",
    output: Annotated[
        Path | None,
        option(
            "-o",
            "--output",
            metavar="OUT.toml",
            zh="写入此文件；默认写到标准输出。",
            en="Write it here; else to standard output.",
        ),
    ] = None,
) -> None:
    from wenwu.atomic import replacing
    from wenwu.cli.running import check_output
    from wenwu.reading.draft import draft_mapping

    check_output(output, [file])
    draft = draft_mapping(file, settings.read, language()).encode()
    if output is None:
        sys.stdout.buffer.write(draft)
        return
    with replacing(output) as partial:
        partial.write_bytes(draft)
    tell(f"已写入 {output}", f"Wrote {output}")


def link(files: Files, settings: "Settings") -> None:
    raise NotImplementedError


def export(files: Files, settings: "Settings") -> None:
    raise NotImplementedError
