"""The files of ontology/, each made only when it is asked for."""

import json
from collections.abc import Callable, Iterator
from typing import NamedTuple

from wenwu.language import Text
from wenwu.vocabulary.ontology.context import jsonld_context
from wenwu.vocabulary.ontology.crosswalks import crosswalk_resources
from wenwu.vocabulary.ontology.model import model_resources
from wenwu.vocabulary.ontology.profiles import profile_resources
from wenwu.vocabulary.ontology.terms import term_resources
from wenwu.vocabulary.ontology.thesauri import thesaurus_resources
from wenwu.vocabulary.ontology.turtle import document


class OntologyFile(NamedTuple):
    title: Text
    text: Callable[[], str]


def _turtle(resources: Callable[[Text], Iterator[str]], title: Text) -> OntologyFile:
    heading = f"# {title.en}.\n# Generated from the term tables: edit those, not this file.\n\n"
    return OntologyFile(title, lambda: heading + document(resources(title)))


def _context() -> str:
    return json.dumps({"@context": jsonld_context()}, indent=2) + "\n"


ONTOLOGY_FILES = {
    "terms.ttl": _turtle(
        term_resources,
        Text("文物元数据术语与编码体系", "Relic metadata terms and encoding schemes"),
    ),
    "profiles.ttl": _turtle(
        profile_resources, Text("各类别规范中术语的用法", "The uses of the terms in each profile")
    ),
    "model.ttl": _turtle(
        model_resources, Text("wenwu 增加的类与属性", "The classes and properties that wenwu adds")
    ),
    "crosswalks.ttl": _turtle(
        crosswalk_resources, Text("术语与其他模型的对照", "Crosswalks to other models")
    ),
    "thesauri.ttl": _turtle(
        thesaurus_resources, Text("选项表与主题词表", "Pick-lists and thesauri")
    ),
    "context.jsonld": OntologyFile(Text("JSON-LD 上下文", "JSON-LD context"), _context),
}
