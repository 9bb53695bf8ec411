"""The arguments and options that several commands share."""

import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from enum import StrEnum
from functools import partial, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from wenwu.cli.messages import say

if TYPE_CHECKING:
    from wenwu.pipeline.settings import Settings

Command = Callable[..., None]
#: The commands that read no table, and yet take `--vocabulary`.
_ALSO_EXTENSIBLE = ("template", "docs")


class Lang(StrEnum):
    ZH = "zh"
    EN = "en"


class EngineChoice(StrEnum):
    FAST = "fast"
    PYSHACL = "pyshacl"


def option(*flags: str, zh: str, en: str, **details: Any) -> Any:
    return Option(*flags, help=say(zh, en), **details)


def argument(metavar: str, *, zh: str, en: str) -> Any:
    return Argument(metavar=metavar, help=say(zh, en), show_default=False)


FILES = argument(
    "FILE...", zh="文件或文件夹；- 表示标准输入。", en="Files or folders; - is standard input."
)
Files = Annotated[list[Path], FILES]
DatasetFolder = Annotated[
    Path, argument("DIR", zh="已发布的数据集文件夹。", en="The folder of a published dataset.")
]
LangOption = Annotated[
    Lang | None,
    option("--lang", zh="提示语言，默认随系统。", en="Language of messages; else the locale's."),
]
ReportOption = Annotated[
    Path | None,
    option(
        "--report",
        metavar="OUT",
        zh="另存检查报告：.xlsx、.html、.json、.csv 或 .ttl。",
        en="Also write a report: .xlsx, .html, .json, .csv or .ttl.",
    ),
]
EngineOption = Annotated[EngineChoice, option(zh="SHACL 校验引擎。", en="The SHACL engine.")]
ShapesOption = Annotated[
    list[Path] | None,
    option(
        metavar="FILE",
        zh="另加自己的 SHACL 规则；可重复。",
        en="Shapes of your own, checked as well; repeatable.",
    ),
]
VocabularyOption = Annotated[
    Path | None,
    option(
        metavar="DIR",
        zh="本馆自己的著录规范、著录项、表头用词和概念。",
        en="Your own profiles, terms, header words and concepts.",
    ),
]
SchedulerOption = Annotated[
    str | None,
    option(metavar="ADDRESS", zh="在此 Dask 集群上运行。", en="Run on this Dask cluster."),
]


def _table_options(
    profile: Annotated[
        str | None,
        option(
            metavar="NAME",
            zh="pottery、porcelain、textile、rubbing 或 core；默认逐条判断。",
            en="pottery, porcelain, textile, rubbing or core; else each record decides.",
        ),
    ] = None,
    base: Annotated[
        str | None,
        option(
            metavar="IRI",
            zh="记录网址的开头，默认 https://example.org/ 。",
            en="The start of the records' IRIs; else https://example.org/ .",
        ),
    ] = None,
    mapping: Annotated[
        Path | None, option(metavar="FILE", zh="映射文件（TOML）。", en="A mapping (TOML).")
    ] = None,
    encoding: Annotated[
        str | None,
        option(metavar="NAME", zh="文字编码，默认自动识别。", en="Text encoding; else detected."),
    ] = None,
    links: Annotated[
        Path | None,
        option(metavar="FILE", zh="审核过的链接表。", en="Reviewed links, from wenwu link."),
    ] = None,
    keep_unmapped: Annotated[
        bool,
        option(
            "--keep-unmapped",
            zh="把不认识的列保留为本地字段。",
            en="Carry unknown columns as local fields.",
        ),
    ] = False,
    withhold: Annotated[
        list[str] | None,
        option(
            metavar="NAME",
            zh="不输出此著录项，或以此为表头的列；可重复。",
            en="Keep this term, or the column with this header, out of every output; repeatable.",
        ),
    ] = None,
    jobs: Annotated[
        int | None,
        option(
            metavar="N",
            min=1,
            zh="进程数；大文件默认用全部核心。",
            en="Worker processes; else every core, on large input.",
        ),
    ] = None,
) -> "Settings":
    from wenwu.pipeline.settings import load_settings

    return load_settings(
        profile=profile,
        base=base,
        mapping=mapping,
        encoding=encoding,
        links=links,
        keep_unmapped=keep_unmapped,
        withhold=withhold or (),
        jobs=jobs,
    )


def _vocabulary_for(given: dict[str, Any]) -> AbstractContextManager[None]:
    from wenwu.dataset.stored_vocabulary import vocabulary_of
    from wenwu.pipeline.vocabulary import chosen_vocabulary
    from wenwu.vocabulary.extension import using

    datasets = [Path(given["to"])] if "to" in given else given.get("files", ())
    stored = partial(vocabulary_of, datasets)
    return using(chosen_vocabulary(given["vocabulary"], given.get("mapping"), stored))


def with_shared_options(command: Command, leave_out: tuple[str, ...] = ()) -> Command:
    """Give a command `--lang` and, in place of a `settings` parameter, the options for tables.

    It then takes `--vocabulary` too, and runs with that extension in use.
    """
    own = dict(inspect.signature(command).parameters)
    shared = dict(inspect.signature(_table_options).parameters) if own.pop("settings", None) else {}
    shared = {name: parameter for name, parameter in shared.items() if name not in leave_out}
    keyword = inspect.Parameter.KEYWORD_ONLY
    added = [inspect.Parameter("lang", keyword, default=None, annotation=LangOption)]
    if shared or command.__name__ in _ALSO_EXTENSIBLE:
        extra = inspect.Parameter("vocabulary", keyword, default=None, annotation=VocabularyOption)
        added.insert(0, extra)
    parameters = [p.replace(kind=keyword) for p in (*own.values(), *shared.values(), *added)]

    @wraps(command)
    def extended(**given: Any) -> None:
        arguments = {name: given[name] for name in own}
        with _vocabulary_for(given) if "vocabulary" in given else nullcontext():
            if shared:
                arguments["settings"] = _table_options(**{name: given[name] for name in shared})
            command(**arguments)

    extended.__dict__["__signature__"] = inspect.Signature(parameters)
    extended.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return extended
