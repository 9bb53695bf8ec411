import pytest

from wenwu.graph.concepts import concept_triples, project_concept


@pytest.fixture
def small_vocabulary(monkeypatch):
    """One concept and its ancestors in place of the whole ontology, which is slow to index."""
    triples = concept_triples([project_concept("period/northern-song")], "")
    monkeypatch.setattr("wenwu.publishing.generation.vocabulary_triples", lambda: triples)
