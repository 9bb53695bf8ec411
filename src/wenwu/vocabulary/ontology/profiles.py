"""profiles.ttl: each profile, and each use of a term in it."""

from collections.abc import Iterator

from wenwu.language import Text
from wenwu.vocabulary.namespaces import PROJECT
from wenwu.vocabulary.ontology.attributes import attribute_statements
from wenwu.vocabulary.ontology.metadata import header
from wenwu.vocabulary.ontology.turtle import bilingual, iri, ontology_iri, resource
from wenwu.vocabulary.prose import profile_scopes, use_prose
from wenwu.vocabulary.standards import documents
from wenwu.vocabulary.terms import Use, profiles


def profile_iri(name: str) -> str:
    return f"{PROJECT}profile/{name}"


def use_iri(use: Use) -> str:
    """A refinement is named under its element, for a profile may use it under two."""
    return f"{profile_iri(use.profile)}#" + ".".join(filter(None, (use.refines, use.name)))


def use_resource(use: Use) -> str:
    return resource(
        use_iri(use),
        ("a", "ww:TermUse"),
        ("ww:term", iri(use.term.iri)),
        ("ww:profile", iri(profile_iri(use.profile))),
        ("ww:position", str(profiles()[use.profile].uses.index(use) + 1)),
        *attribute_statements(use_prose(use)),
    )


def profile_resources(title: Text) -> Iterator[str]:
    yield header(ontology_iri("profiles"), title)
    for name, profile in profiles().items():
        standards = [found for found in documents().values() if name in found.profiles]
        yield resource(
            profile_iri(name),
            ("a", "ww:Profile"),
            ("rdfs:label", bilingual(profile.label)),
            ("rdfs:comment", bilingual(profile_scopes()[name])),
            ("ww:recordClass", iri(profile.class_iri)),
            ("dcterms:subject", [iri(PROJECT + category) for category in profile.categories]),
            ("dcterms:source", [iri(standard.iri) for standard in standards]),
        )
        yield from map(use_resource, profile.uses)
