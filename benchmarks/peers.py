"""The commands that ours are compared with."""

import json
import subprocess
import sys
from pathlib import Path

from benchmarks.records import COLUMNS
from benchmarks.timing import Command
from wenwu.vocabulary.namespaces import SACH, WW

MORPH_KGC = "morph-kgc==2.10.0"

_BULK_LOAD = """
import sys, pyoxigraph
store = pyoxigraph.Store(sys.argv[2])
store.bulk_load(path=sys.argv[1])
store.flush()
"""


def morph_kgc(table: Path, output: Path, work: Path) -> Command:
    """Copy each cell into one triple. It gets its own environment, as it pins other versions."""
    python = work / "morph-kgc" / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
    subprocess.run([python, "-m", "pip", "install", "-qqq", MORPH_KGC], check=True)
    cells = "".join(
        f"  rr:predicateObjectMap [ rr:predicate <{SACH}{term}> ;"
        f' rr:objectMap [ rml:reference "{header}" ] ] ;\n'
        for header, term in COLUMNS.items()
    )
    rules = work / "morph.ttl"
    rules.write_text(
        f"""@prefix rr: <http://www.w3.org/ns/r2rml#> .
@prefix rml: <http://semweb.mmlab.be/ns/rml#> .
@prefix ql: <http://semweb.mmlab.be/ns/ql#> .
<https://example.org/map> a rr:TriplesMap ;
  rml:logicalSource [ rml:source {json.dumps(str(table))} ; rml:referenceFormulation ql:CSV ] ;
{cells}  rr:subjectMap [ rr:template "https://example.org/object/{{总登记号}}" ;
    rr:class <{WW}Relic> ] .
""",
        encoding="utf-8",
    )
    configuration = work / "morph.ini"
    configuration.write_text(f"[CONFIGURATION]\noutput_file={output}\n[table]\nmappings={rules}\n")
    return [python, "-m", "morph_kgc", configuration]


def pyshacl(graph: Path, shapes: Path, report: Path) -> Command:
    return [sys.executable, "-m", "pyshacl", "-s", shapes, "-f", "nt", "-o", report, graph]


def bulk_load(graph: Path, store: Path) -> Command:
    return [sys.executable, "-c", _BULK_LOAD, graph, store]
