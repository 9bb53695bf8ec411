"""What the commands that read records do before, during and after the run."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from wenwu.cli.options import Engine
from wenwu.cli.speech import language, say, tell
from wenwu.errors import InputError
from wenwu.pipeline.batches import Batch
from wenwu.pipeline.run import progress_watcher
from wenwu.pipeline.settings import Settings
from wenwu.validation.outputs.files import check_report_path, write_report
from wenwu.validation.outputs.terminal import print_report
from wenwu.validation.report import Report

VIOLATIONS_FOUND = 1


def validating(settings: Settings, engine: Engine, shapes: list[Path] | None) -> Settings:
    return replace(settings, engine=engine.value, shapes=tuple(shapes or ()))


def check_output(output: Path | None, inputs: Iterable[Path]) -> None:
    """Refuse at once an output that could not be written, or would overwrite an input."""
    if output is None:
        return
    if not output.resolve().parent.is_dir():
        raise InputError(
            f"{output}：文件夹 {output.parent} 不存在。",
            f"{output}: the folder {output.parent} does not exist.",
        )
    if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
        raise InputError(
            f"{output}：这也是输入文件，不能覆盖。请换一个文件名。",
            f"{output}: this is also an input, and would be overwritten. Choose another name.",
        )


def start_report(path: Path | None, inputs: Iterable[Path]) -> Report:
    if path:
        check_report_path(path)
        check_output(path, inputs)
    return Report(keep=path is not None)


def finish_report(report: Report, path: Path | None, settings: Settings, stream: TextIO) -> None:
    print_report(report, language(), stream)
    if path:
        write_report(report, path, language(), settings.read)
        tell(f"报告已写入 {path}", f"Wrote the report to {path}")


@contextmanager
def showing_progress() -> Iterator[None]:
    """Count the records as they pass, on a terminal only."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    spinner = SpinnerColumn("line")
    count = TextColumn(say("已处理 {task.completed:,} 条记录", "{task.completed:,} records"))
    console = Console(stderr=True)
    with Progress(
        spinner, count, TimeElapsedColumn(), console=console, transient=True, redirect_stdout=False
    ) as progress:
        task = progress.add_task("", total=None)

        def advance(batch: Batch) -> None:
            progress.advance(task, len(batch.records))

        token = progress_watcher.set(advance)
        try:
            yield
        finally:
            progress_watcher.reset(token)
