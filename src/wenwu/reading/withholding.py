"""Defines the names of what is withheld, and finds the headers that they name.

Datasets store these names, so their two forms are stable:

- a term's name, such as `excavationPlace`;
- `header:` and a header, folded and without spaces, such as `header:估价`.
"""

from collections.abc import Iterable
from contextlib import suppress

from wenwu.errors import InputError
from wenwu.folding import squeeze
from wenwu.language import Language, Text
from wenwu.reading.headers.grammar import parse_header
from wenwu.reading.headers.lexicon import Role, resolve_term
from wenwu.vocabulary.terms import uses_of

_HEADER = "header:"
#: These mark a column as required, or end a label.
_MARKS = "*※★:"
_MOST_PARTS = 20


def withheld_names(word: str) -> frozenset[str]:
    """Give the names that one word withholds: the header, and the term if it names one.

    >>> sorted(withheld_names("出土地點")), sorted(withheld_names("Unit Price"))
    (['excavationPlace', 'header:出土地点'], ['header:unitprice'])
    """
    if not _folded(word):
        raise InputError(
            "--withhold 后面须是著录项或表头，不能为空。",
            "--withhold needs a term or a header, and cannot be empty.",
        )
    return frozenset(filter(None, (_term_called(word), header_name(word))))


def revealed(withheld: frozenset[str], word: str) -> frozenset[str]:
    """Give the names that revealing a word ends. Any word for a term ends all the words for it.

    >>> sorted(revealed(withheld_names("出土地点"), "excavationPlace"))
    ['excavationPlace', 'header:出土地点']
    """
    # The term may be one of an extension that is no longer in use.
    term = word if word in withheld and not _is_header(word) else _term_called(word)
    synonyms = (name for name in withheld if term and term_beside(name, withheld) == term)
    return withheld & {term, header_name(word), *synonyms}


def withheld_labels(names: Iterable[str], language: Language) -> list[str]:
    """List the terms and then the other headers, each as a word that `revealed` takes.

    >>> withheld_labels(withheld_names("findspot") | withheld_names("估價"), "zh")
    ['出土地点', '估价']
    """
    names = frozenset(names)
    labels = [_label(name, language) for name in sorted(names) if not _is_header(name)]
    labels += [word for name, word in header_words(names).items() if not term_beside(name, names)]
    return list(dict.fromkeys(labels))


def withheld_list(names: frozenset[str]) -> Text:
    """Write the labels of these names as a list within a sentence."""
    return Text("、".join(withheld_labels(names, "zh")), ", ".join(withheld_labels(names, "en")))


def header_name(header: str) -> str:
    """Give the name that withholds a header."""
    return _HEADER + _folded(header)


def header_words(names: Iterable[str]) -> dict[str, str]:
    """Map each name of a header to its word, in a fixed order."""
    return {name: name.removeprefix(_HEADER) for name in sorted(names) if _is_header(name)}


def term_beside(name: str, names: frozenset[str]) -> str:
    """Give the term among the names that a header's word also stands for; empty if none."""
    term = _term_called(name.removeprefix(_HEADER)) if _is_header(name) else ""
    return term if term in names else ""


def names_of_header(header: str, names: frozenset[str]) -> set[str]:
    """Find the names that withhold a header: as a whole, by a part, or as a local field.

    >>> sorted(names_of_header("估价/人民币", withheld_names("估价")))
    ['header:估价']
    >>> names_of_header("展览/名称", withheld_names("名称"))
    set()
    """
    if not names or not header:
        return set()
    heading = parse_header(header)
    whole = {header_name(header)}
    if heading.role is Role.LOCAL:
        whole.add(header_name(heading.text))
    parts = _folded(header).split("/", _MOST_PARTS)
    runs = (parts[start:end] for end in range(len(parts) + 1) for start in range(end))
    partial = names.intersection(header_name("/".join(run)) for run in runs)
    # Where the parts together name a term, one of them does not stand for another term.
    return (whole & names) | {n for n in partial if not (heading.term and term_beside(n, names))}


def _is_header(name: str) -> bool:
    return name.startswith(_HEADER)


def _folded(header: str) -> str:
    text = squeeze(header)
    return text.strip(_MARKS) or text


def _term_called(word: str) -> str:
    with suppress(InputError):
        return resolve_term(word)
    return ""


def _label(term: str, language: Language) -> str:
    labels = (use.label for use in uses_of().get(term, ()) if language == "zh")
    return next((label for label in labels if _term_called(label) == term), term)
