"""Find a result's record, term and written text in the graph, when there is no cell to name."""

from collections.abc import Iterator
from functools import cached_property

from wenwu.validation.results import Result, constraint_of, plain, term_of
from wenwu.vocabulary.namespaces import RDF, SACH, WW
from wenwu.vocabulary.shapes import rules
from wenwu.vocabulary.shapes.homes import all_homes

#: A measure of a value of a person's node in an element is as deep as the model goes.
_DEEPEST = 4
#: Results of these rules name the holder of the values at fault, and none of the values.
_ABOUT_ALL_VALUES = (
    rules.TERM_REPEATED,
    rules.CHOICE_SEVERAL,
    rules.TERM_OUTSIDE_PROFILE,
    rules.TERM_MISPLACED,
)


class Context:
    """Looks in N-Triples by searching for a predicate, at a fraction of the cost of parsing.

    A line that is spaced in some other way than ours is missed, which only leaves a blank.
    """

    def __init__(self, ntriples: bytes) -> None:
        self._ntriples = ntriples
        self._by_predicate: dict[str, dict[str, list[str]]] = {}

    def count_records(self) -> int:
        return len({subject for subject, _, _ in self._lines(f"<{RDF}type> <{WW}Relic>")})

    def placed(self, result: Result) -> Result:
        record, term = self._record_and_term(result.focus)
        term = term_of(result) or term
        return result._replace(record=plain(record), term=term, text=self._text(result, term))

    def _record_and_term(self, node: str) -> tuple[str, str]:
        """The record that holds a node, and the nearest term that leads to it."""
        if node in self._records:
            return node, ""
        stem = node.partition("#")[0] + ">"
        if stem in self._records and node[:-1].rpartition("-")[2].replace(".", "").isdigit():
            return stem, ""
        term = ""
        for _ in range(_DEEPEST):
            if node not in self._holders or node in self._records:
                break
            node, predicate = self._holders[node]
            term = term or (plain(predicate).removeprefix(SACH) if SACH in predicate else "")
        return node, term

    def _text(self, result: Result, term: str) -> str:
        constraint = constraint_of(result.shape)
        rule = constraint.rule if constraint else None
        if rule is rules.VALUE_PROBLEM or rule is rules.READING_REVERSED:
            nodes = [result.focus]
        elif rule in _ABOUT_ALL_VALUES and result.value in ("", result.focus):
            nodes = list(self._values(result.focus, term))
        else:
            nodes = [result.value] if result.value else []
        return "；".join(filter(None, map(self._written, nodes)))

    def _values(self, holder: str, term: str) -> Iterator[str]:
        for home in dict.fromkeys([(), *all_homes()[term]]):
            nodes = [holder]
            for step in (*home, term):
                objects = self._objects(SACH + step)
                nodes = [value for node in nodes for value in objects.get(node, ())]
            yield from nodes

    def _written(self, node: str) -> str:
        if node.startswith('"'):
            return plain(node)
        return "；".join(map(plain, self._objects(RDF + "value").get(node, ())))

    @cached_property
    def _records(self) -> set[str]:
        return {subject for subject, _, _ in self._lines(f"<{RDF}type> <{WW}")}

    @cached_property
    def _holders(self) -> dict[str, tuple[str, str]]:
        lines = (*self._lines(f"<{SACH}"), *self._lines(f"<{WW}measure>"))
        return {value: (subject, predicate) for subject, predicate, value in lines}

    def _objects(self, predicate: str) -> dict[str, list[str]]:
        if predicate not in self._by_predicate:
            objects = self._by_predicate[predicate] = {}
            for subject, _, value in self._lines(f"<{predicate}>"):
                objects.setdefault(subject, []).append(value)
        return self._by_predicate[predicate]

    def _lines(self, after_subject: str) -> Iterator[tuple[str, str, str]]:
        data, wanted = self._ntriples, f" {after_subject}".encode()
        end = 0
        while (found := data.find(wanted, end)) >= 0:
            subject = data[data.rfind(b"\n", 0, found) + 1 : found]
            end = data.find(b"\n", found) + 1 or len(data)
            line = data[found + 1 : end].rstrip()
            if b" " not in subject and line.endswith(b"."):
                predicate, _, value = line[:-1].decode().partition(" ")
                yield subject.decode(), predicate, value.strip()
