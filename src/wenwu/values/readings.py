"""What the readers make of a text. A reading stands beside the text and never replaces it."""

from decimal import Decimal
from typing import NamedTuple

from wenwu.findings import Rule
from wenwu.language import Text


class Problem(NamedTuple):
    """Why a text, or a part of it, was left unread. It becomes a finding once it has a cell."""

    rule: Rule
    detail: Text | None = None


class Measure(NamedTuple):
    """One amount, in centimetres, grams or millilitres, or a count."""

    amount: Decimal
    #: Set for a range, of which `amount` is then the lower end.
    max_amount: Decimal | None = None
    #: The QUDT name, such as `CentiM`; empty for a count, and where no unit was given.
    unit: str = ""
    #: The id of a concept in the `aspect` scheme.
    aspect: str = ""
    #: The word that was written for the aspect (通高), or for what is counted (件).
    label: str = ""
    part: str = ""
    approximate: bool = False
    #: 残: the amount is of what survives.
    incomplete: bool = False


class Reading(NamedTuple):
    #: Concept ids, such as `period/northern-song`.
    concepts: tuple[str, ...] = ()
    #: Years as curators number them: -221 is 221 BCE, and there is no 0.
    earliest: int | None = None
    latest: int | None = None
    edtf: str = ""
    measures: tuple[Measure, ...] = ()
    #: 不详: known to be unknown.
    unknown: bool = False
    #: 有 or 无.
    present: bool | None = None
    problems: tuple[Problem, ...] = ()

    @property
    def says_something(self) -> bool:
        if self.concepts or self.measures or self.unknown:
            return True
        return (self.earliest, self.latest, self.present) != (None, None, None)
