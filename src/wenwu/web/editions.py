"""A generation of the dataset, with what the pages keep of it between requests."""

import threading
from pathlib import Path

from pyoxigraph import Triple

from wenwu.graph.views import Node
from wenwu.publishing.dataset import Dataset, LiveDataset
from wenwu.publishing.search.index import SearchIndex


class Edition:
    """One request reads one edition throughout, whatever is published meanwhile."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.index = SearchIndex(dataset.search_path)
        self._concepts: dict[str, list[Triple]] = {}

    def node(self, iri: str) -> Node:
        return Node.from_triples(iri, self.dataset.triples_about(iri))

    def concept_triples(self, iri: str) -> list[Triple]:
        if iri not in self._concepts:
            self._concepts[iri] = self.dataset.triples_about(iri)
        return self._concepts[iri]

    def concept(self, iri: str) -> Node:
        return Node.from_triples(iri, self.concept_triples(iri))


class Editions:
    """Follows a dataset's folder."""

    def __init__(self, directory: Path | str) -> None:
        self.live = LiveDataset(directory)
        self._edition = Edition(self.live.current())
        self._turning = threading.Lock()

    def current(self) -> Edition:
        if self.live.current() is not self._edition.dataset:
            with self._turning:
                if (dataset := self.live.current()) is not self._edition.dataset:
                    self._edition = Edition(dataset)
        return self._edition
