"""The commands that ours are compared with."""

import json
import subprocess
import sys
from pathlib import Path

from benchmarks.records import COLUMNS
from benchmarks.timing import Command
from wenwu.vocabulary.namespaces import SACH, WW

MORPH_KGC = "morph-kgc==2.10.0"
MAPLIB = ("maplib==0.20.26", "polars==2.2.0")

_BULK_LOAD = """
import sys, pyoxigraph
store = pyoxigraph.Store(sys.argv[2])
store.bulk_load(path=sys.argv[1])
store.flush()
"""

_MAPLIB_COPY = """
import sys, maplib, polars
table, template, output, *names = sys.argv[1:]
cells = polars.read_csv(table, new_columns=names, infer_schema=False)
model = maplib.Model()
model.read_template(template)
model.map(
    "https://example.org/Record",
    cells.with_columns(record="https://example.org/object/" + polars.col(names[0])),
)
model.write(output, format="ntriples")
"""


def _environment(folder: Path, *requirements: str) -> Path:
    """Install a peer by itself, as it may pin other versions than ours. Gives its interpreter."""
    python = folder / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([python, "-m", "pip", "install", "-qqq", *requirements], check=True)
    return python


def maplib(table: Path, output: Path, work: Path) -> Command:
    """Copy each cell into one triple, and give each record a type, with an OTTR template."""
    python = _environment(work / "maplib", *MAPLIB)
    names = list(COLUMNS.values())
    parameters = "".join(f", ? xsd:string ?{name}" for name in names)
    cells = "".join(f",\n  ottr:Triple(?record, <{SACH}{name}>, ?{name})" for name in names)
    template = work / "maplib.stottr"
    template.write_text(
        f"""<https://example.org/Record> [ ottr:IRI ?record{parameters} ] :: {{
  ottr:Triple(?record, rdf:type, <{WW}Relic>){cells}
}} .
""",
        encoding="utf-8",
    )
    return [python, "-c", _MAPLIB_COPY, table, template, output, *names]


def morph_kgc(table: Path, output: Path, work: Path) -> Command:
    """Copy each cell into one triple, and give each record a type, with RML rules."""
    python = _environment(work / "morph-kgc", MORPH_KGC)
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
