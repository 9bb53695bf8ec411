"""model.ttl: the project's own classes and properties."""

from collections.abc import Iterator

from wenwu.language import Text
from wenwu.vocabulary.model import model_terms
from wenwu.vocabulary.namespaces import WW
from wenwu.vocabulary.ontology.metadata import header, preferred_prefix
from wenwu.vocabulary.ontology.turtle import bilingual, iri, resource

_ONTOLOGY = WW.removesuffix("#")


def model_resources(title: Text) -> Iterator[str]:
    yield header(_ONTOLOGY, title, *preferred_prefix("ww", WW))
    for term in model_terms().values():
        yield resource(
            WW + term.name,
            ("a", term.type),
            ("rdfs:label", bilingual(term.label)),
            ("rdfs:comment", bilingual(term.definition)),
            ("rdfs:subClassOf", term.parent),
            ("rdfs:domain", term.domain),
            ("rdfs:range", term.range),
            ("rdfs:isDefinedBy", iri(_ONTOLOGY)),
        )
