"""Shows what a publication does, asks before a likely slip, and gives the command to mend one."""

import re
import shlex
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from typer import Exit

from wenwu.cli.messages import say, tell
from wenwu.publishing.outcome import Outcome
from wenwu.publishing.wording import listing, summary

DECLINED = 1
_YES = ("y", "yes", "是", "好", "ｙ")


def can_ask() -> bool:
    return bool(sys.stdin) and sys.stdin.isatty() and sys.stderr.isatty()


def agrees() -> bool:
    print(say("是否继续？[y/N] ", "Go on? [y/N] "), end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in _YES


def decline() -> NoReturn:
    tell("未作任何改动。", "Nothing was changed.")
    raise Exit(DECLINED)


def confirmation(
    *, yes: bool, before_asking: Callable[[], None] = lambda: None
) -> Callable[[Outcome], bool] | None:
    """Give what answers for the user: nothing, when there is no terminal and no `--yes`."""

    def ask(outcome: Outcome) -> bool:
        before_asking()
        for line in summary(outcome):
            tell(*line)
        return agrees()

    return (lambda _: True) if yes else ask if can_ask() else None


def show(outcome: Outcome, destination: str, *, dry_run: bool) -> None:
    """Say what was done, or list what would be. Exit if the user said no."""
    if not (outcome.published or dry_run):
        decline()
    for what, record in listing(outcome.changes) if dry_run else ():
        print(say(*what), record, sep="\t")
    sys.stdout.flush()
    for line in summary(outcome):
        tell(*line)
    if dry_run:
        tell("这只是预演，未作任何改动。", "This was a dry run, so nothing was changed.")
    elif outcome.undo and (outcome.changes.withdrawn or outcome.may_be_a_slip or outcome.new_terms):
        command = _command(["restore", destination, str(outcome.undo)])
        tell(f"如需撤销：{command}", f"To undo this: {command}")


def suggest_replacing(outcome: Outcome, files: Sequence[Path]) -> None:
    """Give the command that puts a file in the place of the source whose records it repeats."""
    if any(word.startswith("--replace") for word in sys.argv):
        return
    for file, clash in outcome.clashes.items():
        source, shared, records = clash.source, f"{clash.shared:,}", f"{clash.records:,}"
        # The other options are kept, since one of them may be what keeps a column private.
        others = {path for path in files if path != Path(file)}
        words = [w for w in sys.argv[1:] if w != "--dry-run" and Path(w) not in others]
        if Path(file) not in files:
            words.append(file)
        flag = [f"--replace={source}"] if source.startswith("-") else ["--replace", source]
        command = _command([*words, *flag])
        tell(
            f"{source} 的 {records} 条记录中，有 {shared} 条也在 {file} 中。"
            f"若它是 {source} 的新版本，请运行以下命令，它所没有的记录会被撤下：\n  {command}",
            f"{file} has {shared} of the {records} records of {source}. If it is a new version of "
            f"{source}, run this, which withdraws those that it lacks:\n  {command}",
        )


def _command(words: Sequence[str]) -> str:
    """Write a command so that it can be pasted into this system's shell."""
    return " ".join(["wenwu", *map(_quoted, words)])


def _quoted(word: str) -> str:
    if re.fullmatch(r"[\w@+=:./-]+", word):
        return word
    # A Windows file name has no quotation mark, and within them & and ^ are plain.
    return f'"{word}"' if sys.platform == "win32" else shlex.quote(word)
