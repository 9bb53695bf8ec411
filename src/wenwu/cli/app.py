"""Registers the commands, and turns errors into messages and exit codes."""

import errno
import io
import logging
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, NoReturn

from typer import Exit, Typer

from wenwu.cli import converting, files, publishing, querying, serving
from wenwu.cli.crashes import report_crash
from wenwu.cli.messages import MessageHandler, say, tell
from wenwu.cli.options import Command, LangOption, option, with_shared_options
from wenwu.errors import InputError
from wenwu.memory import tune_for_batches
from wenwu.version import __version__

UNUSABLE = 2
CRASHED = 3
_OUTPUT_CLOSED = 141
_CAUSES_IN_CHINESE = {
    errno.EACCES: "没有权限，或文件正被其他程序（如 Excel）打开",
    errno.EISDIR: "这是一个文件夹",
    errno.ENOENT: "找不到文件或文件夹",
    errno.ENOSPC: "磁盘已满",
}

app = Typer(
    name="wenwu",
    help=say(
        "把博物馆的藏品表格变成符合文物元数据标准的关联数据。",
        "Turn a museum's spreadsheets into linked data under China's draft metadata standards.",
    ),
    add_completion=False,
    no_args_is_help=True,
    # Plain help starts quickly, and is right on any console.
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"wenwu {__version__}")
        raise Exit


@app.callback()
def _before_the_command(
    version: Annotated[
        bool, option("--version", zh="显示版本。", en="Show the version.", callback=_show_version)
    ] = False,
    lang: LangOption = None,
) -> None:
    pass


def _discard_output() -> None:
    """Drop unwritten output, which Python would try to write again on exit, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def _exit_codes() -> Iterator[None]:
    """Catch the errors for which Typer would exit with 1, which means Violations."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except BrokenPipeError:  # A reader such as `head` has had enough.
        _discard_output()
        raise Exit(_OUTPUT_CLOSED) from None
    except EOFError as error:  # Typer takes it for the end of a prompt's input.
        report_crash(error)
        raise Exit(CRASHED) from None


def _add(command: Command, zh: str, en: str, leave_out: tuple[str, ...] = ()) -> None:
    app.command(help=say(zh, en))(_exit_codes()(with_shared_options(command, leave_out)))


_add(converting.convert, "把表格转换为 RDF。", "Convert tables to RDF.")
_add(converting.validate, "按标准检查表格或 RDF。", "Check tables or RDF against the standards.")
_add(publishing.publish, "转换、检查并载入数据集。", "Convert, validate and load, all or nothing.")
_add(publishing.history, "列出或清除保留的各次发布。", "List or erase the kept publications.")
_add(publishing.restore, "恢复到较早的一次发布。", "Go back to an earlier publication.")
_add(serving.serve, "提供网页和 SPARQL 端点。", "Serve a dataset's pages and SPARQL endpoint.")
_add(querying.query, "不启动服务，直接查询数据集。", "Query a dataset without a server.")
_add(serving.docs, "生成术语文档网站。", "Write the term documentation as a static site.")
_add(files.template, "生成空白著录表。", "Write a blank workbook for a profile.")
_add(
    files.mapping,
    "为表格起草映射文件。",
    "Draft a mapping for a file.",
    leave_out=("base", "mapping", "links", "keep_unmapped", "jobs"),
)
_add(
    files.link,
    "向 Getty 查询候选词，供人工审核。",
    "Ask Getty for candidates, for review.",
    leave_out=("keep_unmapped", "jobs"),
)
_add(files.export, "导出为其他模型或表格。", "Export as Linked Art, Dublin Core or a table.")
_add(serving.demo, "发布自带的示例并打开服务。", "Publish the bundled examples and serve them.")


def _terminate(number: int, _frame: object) -> NoReturn:
    """Leave by an exception, so that partial output is cleared away."""
    sys.exit(128 + number)


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, _terminate)
    tune_for_batches()
    logging.getLogger("wenwu").addHandler(MessageHandler())
    try:
        app(prog_name="wenwu")
    except InputError as error:
        tell(f"错误：{error.text.zh}", f"Error: {error.text.en}")
        sys.exit(UNUSABLE)
    except OSError as error:
        _discard_output()
        where = f"{error.filename}: " if error.filename else ""
        cause = error.strerror or str(error)
        chinese = _CAUSES_IN_CHINESE.get(error.errno or 0, cause)
        tell(f"错误：{where}{chinese}", f"Error: {where}{cause}")
        sys.exit(UNUSABLE)
    except (SystemExit, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in a Rust library is no Exception.
        report_crash(error)
        sys.exit(CRASHED)
