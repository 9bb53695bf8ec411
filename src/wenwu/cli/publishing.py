"""`publish`, `history` and `restore`."""

import dataclasses
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Exit

from wenwu.cli.messages import say, tell
from wenwu.cli.options import (
    FILES,
    DatasetFolder,
    EngineChoice,
    EngineOption,
    ReportOption,
    ShapesOption,
    argument,
    option,
)
from wenwu.errors import InputError
from wenwu.language import LANGUAGES

if TYPE_CHECKING:
    from wenwu.pipeline.settings import Settings

DryRun = Annotated[
    bool,
    option(
        "--dry-run",
        zh="只列出将新增、修改和撤下的记录，不作改动。",
        en="List what would be added, changed and withdrawn, and change nothing.",
    ),
]
Yes = Annotated[bool, option("--yes", zh="不再询问。", en="Do not ask.")]


def publish(
    *,
    files: Annotated[list[Path] | None, FILES] = None,
    settings: "Settings",
    to: Annotated[
        str,
        option(
            metavar="DIR|URL",
            zh="数据集文件夹，或图数据库的 Graph Store 地址。",
            en="The dataset's folder, or a store's Graph Store address.",
        ),
    ],
    remove: Annotated[
        list[str] | None,
        option(
            metavar="SOURCE",
            zh="撤下此来源（文件名）；可重复。",
            en="Withdraw this source, by its file name; repeatable.",
        ),
    ] = None,
    replace: Annotated[
        str | None,
        option(
            metavar="SOURCE",
            zh="用给出的一个文件取代此来源，记录的网址不变。",
            en="Put the one file given in this source's place. Its records keep their IRIs.",
        ),
    ] = None,
    reveal: Annotated[
        list[str] | None,
        option(
            metavar="TERM",
            zh="公开这些文件的来源此前隐去的著录项或列；可重复。",
            en="End the withholding that these files' sources remember; repeatable.",
        ),
    ] = None,
    rebase: Annotated[
        str | None,
        option(
            metavar="IRI",
            zh="把整个数据集迁到新的基础地址。",
            en="Move the dataset to another base.",
        ),
    ] = None,
    dry_run: DryRun = False,
    yes: Yes = False,
    skip_invalid: Annotated[
        bool,
        option("--skip-invalid", zh="略去有错误的记录。", en="Leave out records with Violations."),
    ] = False,
    allow_invalid: Annotated[
        bool,
        option("--allow-invalid", zh="有错误也照常发布。", en="Publish in spite of Violations."),
    ] = False,
    title: Annotated[str | None, option(zh="数据集的名称。", en="The dataset's title.")] = None,
    license: Annotated[
        str | None, option(metavar="IRI", zh="数据集的许可协议。", en="The dataset's licence.")
    ] = None,
    update_url: Annotated[
        str | None,
        option(
            metavar="URL",
            zh="图数据库的 SPARQL Update 地址（不能由 --to 推出时）。",
            en="The store's SPARQL Update address, where --to does not imply it.",
        ),
    ] = None,
    report: ReportOption = None,
    engine: EngineOption = EngineChoice.FAST,
    shapes: ShapesOption = None,
) -> None:
    from wenwu.cli import outcomes, running
    from wenwu.publishing.destinations import publish_to
    from wenwu.publishing.request import PublishRequest
    from wenwu.publishing.wording import example_base
    from wenwu.reports.wording import counted, refusal

    if report and not files:
        raise InputError(
            "没有指定要检查的文件，--report 无从写起。",
            "--report has nothing to tell, since no file is named.",
        )
    settings = running.validating(settings, engine, shapes)
    settings = dataclasses.replace(settings, skip_invalid=skip_invalid)
    findings = running.start_report(report, files or ())
    with ExitStack() as progress:
        request = PublishRequest(
            paths=files or (),
            remove=remove or (),
            replace=replace,
            reveal=reveal or (),
            allow_invalid=allow_invalid,
            title=title,
            license=license,
            rebase=rebase,
            update_url=update_url,
            dry_run=dry_run,
            confirm=outcomes.confirmation(yes=yes, before_asking=progress.close),
        )
        # Only now, since the display stands in for standard error and may hide the terminal.
        progress.enter_context(running.showing_progress())
        outcome = publish_to(to, request, settings, findings)
    settings = settings.remembering(outcome.remembered)
    running.finish_report(findings, report, settings, sys.stderr, brief=outcome.refused)
    if outcome.refused:
        tell(*("\n".join(refusal(findings, language)) for language in LANGUAGES))
        outcomes.suggest_replacing(outcome, files or [])
        raise Exit(running.VIOLATIONS_FOUND)
    if outcome.published and files:
        tell(
            f"已发布 {outcome.records:,} 条记录，{outcome.triples:,} 个三元组。",
            f"Published {counted(outcome.records, 'record')}, {outcome.triples:,} triples.",
        )
    elif outcome.published and (title or license):
        tell("已更新数据集的说明。", "Updated the dataset's description.")
    outcomes.show(outcome, to, dry_run=dry_run)
    outcomes.suggest_replacing(outcome, files or [])
    if warning := example_base(outcome, to):
        tell(*warning)


def history(
    directory: DatasetFolder,
    erase: Annotated[
        bool,
        option(
            "--erase",
            zh="从磁盘上清除当前发布以外的各次发布。",
            en="Erase every publication but the current one from the disk.",
        ),
    ] = False,
    yes: Yes = False,
) -> None:
    from wenwu.cli import outcomes
    from wenwu.publishing.local.restore import erase_history, kept_publications
    from wenwu.publishing.wording import history_lines

    kept = kept_publications(directory)
    if not erase:
        for line in history_lines(kept):
            print(say(*line))
        return
    if not yes and outcomes.can_ask():
        tell(
            f"将清除 {len(kept) - 1} 次较早的发布，此后无法再恢复。",
            f"This erases the earlier publications ({len(kept) - 1}), and cannot be undone.",
        )
        if not outcomes.agrees():
            outcomes.decline()
    erase_history(directory)
    tell("已清除较早的各次发布。", "Erased the earlier publications.")


def restore(
    directory: DatasetFolder,
    number: Annotated[
        int | None,
        argument(
            "[N]",
            zh="wenwu history 列出的序号；默认为上一次发布。",
            en="A number that wenwu history lists; else the last publication but one.",
        ),
    ] = None,
    dry_run: DryRun = False,
    yes: Yes = False,
) -> None:
    from wenwu.cli import outcomes
    from wenwu.publishing.local.restore import restore as go_back
    from wenwu.publishing.request import PublishRequest

    request = PublishRequest(dry_run=dry_run, confirm=outcomes.confirmation(yes=yes))
    outcome = go_back(directory, number, request)
    if outcome.published:
        tell(f"已恢复到第 {outcome.restored} 次发布。", f"Restored publication {outcome.restored}.")
    outcomes.show(outcome, str(directory), dry_run=dry_run)
