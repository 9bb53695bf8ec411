"""What a title says of its object. By the naming rule, features come first and the form last."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from wenwu.folding import fold
from wenwu.values.concepts.lexicon import Lexicon, Role, Span, ends_clause, units
from wenwu.vocabulary.thesauri import Concept, ancestors, scheme
from wenwu.vocabulary.tsv import items, read_table

_NUMBER = "[0-9一二两三四五六七八九十]{1,4}"
_REMARK = re.compile(
    r"\([^()]*\)|\[[^\[\]]*\]|【[^【】]*】"
    # Quotation marks hold what is inscribed on the object: “金玉满堂”款.
    r'|“[^“”]*”|「[^「」]*」|"[^"]*"(?=.)'
    r"|[《》]"
    # A count or a serial number after the form: 一对, 之二.
    rf"|[之第共]?{_NUMBER}[件对套组只个双张幅枚把号]?(?!\w)"
)
_MAY_HAVE_REMARK = re.compile(r'[(\[【“「"《0-9一二两三四五六七八九十]')


def read_title(text: str, profile: str) -> tuple[str, ...]:
    """Ids of the title's form, then of its ware, glaze, weave, techniques and motifs.

    >>> read_title("青花龙纹碗式炉（一对）", "porcelain")
    ('form/incense-burner', 'glaze/underglaze-blue', 'motif/dragon')
    """
    folded = fold(text)
    if _MAY_HAVE_REMARK.search(folded):
        folded = _REMARK.sub("", folded)
    title = units(folded)
    spans = _lexicon(profile).cut(title)
    heads = _heads(title, spans)
    found = []
    anchored_at = -1
    anchored_scheme = ""
    # Backwards, since a single character is vouched for by what follows it: 松竹纹.
    for start, end, word in reversed(spans):
        if word.role is Role.ANCHOR:
            anchored_at, anchored_scheme = start, ""
        elif word.concept and (
            not word.needs_anchor or (end == anchored_at and anchored_scheme in ("", word.scheme))
        ):
            found.append(word.concept)
            anchored_at, anchored_scheme = start, word.scheme
    found.reverse()
    return tuple(dict.fromkeys(heads + found))


def _heads(title: Sequence[str], spans: list[Span]) -> list[str]:
    """The first form that ends a clause, with those joined to it and its carriers (册, 残片)."""
    heads: list[str] = []
    joined = False
    for index, (_, _, word) in enumerate(spans):
        if word.form:
            if (joined or not heads or word.form in _carriers()) and _is_last(title, spans, index):
                heads.append(word.form)
                joined = False
        elif word.role is Role.ASIDE:
            break
        elif word.role is Role.CONJUNCTION:
            joined = index > 0 and spans[index - 1][2].form in heads
    return heads


def _is_last(title: Sequence[str], spans: list[Span], index: int) -> bool:
    """Whether the clause has nothing more after this form, or only a carrier."""
    end = spans[index][1]
    if ends_clause(title, end) or title[end] == "of":
        return True
    if index + 1 == len(spans) or spans[index + 1][0] != end:
        return False
    _, following_end, following = spans[index + 1]
    if following.form in _carriers():
        return ends_clause(title, following_end) or _carrier_at(spans, index + 2)
    return following.role in (Role.ASIDE, Role.CONJUNCTION)


def _carrier_at(spans: list[Span], index: int) -> bool:
    return index < len(spans) and spans[index][2].form in _carriers()


@cache
def _carriers() -> frozenset[str]:
    return frozenset(f"form/{row['id']}" for row in read_table("thesauri/form") if row["carrier"])


@cache
def _lexicon(profile: str) -> Lexicon:
    scopes = {row["profile"]: row for row in read_table("title-scopes")}
    scope = scopes.get(profile, scopes["core"])
    return Lexicon(_concepts_within(items(scope["reads"]), items(scope["skips"])))


def _concepts_within(reads: tuple[str, ...], skips: tuple[str, ...]) -> Iterator[Concept]:
    for name in dict.fromkeys(branch.partition("/")[0] for branch in reads):
        for concept in scheme(name).values():
            lineage = {name, concept.id, *(parent.id for parent in ancestors(concept))}
            if not lineage.isdisjoint(reads) and lineage.isdisjoint(skips):
                yield concept
