"""What a user asks of a publication."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from wenwu.errors import InputError
from wenwu.publishing.outcome import Outcome


@dataclass(frozen=True, slots=True)
class PublishRequest:
    paths: Sequence[Path] = ()
    #: Sources to withdraw, and the one whose place the only file takes.
    remove: Sequence[str | Path] = ()
    replace: str | Path | None = None
    #: Terms and headers that these files' sources are to withhold no longer.
    reveal: Sequence[str] = ()
    allow_invalid: bool = False
    title: str | None = None
    license: str | None = None
    rebase: str | None = None
    update_url: str | None = None
    dry_run: bool = False
    #: Asked before a change that may be a slip. None when there is no one to ask.
    confirm: Callable[[Outcome], bool] | None = None

    def goes_ahead(self, outcome: Outcome) -> bool:
        """Decide whether to carry out what has been prepared.

        With no one to ask it goes ahead, unless a marked workbook seems to be another catalogue.
        """
        if self.dry_run:
            return False
        if self.confirm:
            return not outcome.may_be_a_slip or self.confirm(outcome)
        if outcome.unrelated:
            name = outcome.unrelated[0]
            raise InputError(
                f"这个标注过的工作簿来自 {name}，却不含它的任何一条记录，因此未发布。"
                "若要取代它，请用 --replace；若是另一批藏品，请把这些行复制到新工作簿。",
                f"This marked workbook came from {name} and has none of its records, so nothing "
                "was published. To take its place, give --replace. If these are other objects, "
                "copy the rows to a new workbook.",
            )
        return True


def nothing_to_publish() -> InputError:
    return InputError("请指定要发布或撤下的文件。", "Name a file to publish, or one to remove.")
