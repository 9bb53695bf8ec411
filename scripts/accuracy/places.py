"""How many real kilns reach TGN, and how many reach it below the level of the country."""

from pathlib import Path

from scripts.accuracy.figure import Figure
from scripts.accuracy.measures import column, tally
from wenwu.values.places.gazetteer import CHINA
from wenwu.values.places.reader import read_place
from wenwu.vocabulary.thesauri import Match, concept, getty_match


def figures(shared: Path) -> list[Figure]:
    # The column also holds cultures, workshops and 未知.
    cells = column(shared, "beijing-ceramics", "窑口")
    kilns = [cell for cell in cells if cell.endswith(("窑", "窑系"))]
    return [
        tally("Beijing named kilns that reach TGN", kilns, lambda kiln: bool(_matches(kiln))),
        tally("Beijing named kilns that reach TGN within China", kilns, _is_placed),
    ]


def _matches(text: str) -> list[Match]:
    found = (getty_match(concept(place)) for place in read_place(text).concepts)
    return [match for match in found if match]


def _is_placed(text: str) -> bool:
    china = getty_match(concept(CHINA))
    return any(china and match.getty_id != china.getty_id for match in _matches(text))
