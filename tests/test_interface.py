"""What other programs are written against. Add to these lists; never take away or rename."""

import dataclasses
import inspect
import re
from pathlib import Path

import pytest
import typer

import wenwu
from tests.commands import EXAMPLES
from wenwu.api import Options
from wenwu.cli.app import app
from wenwu.web.app import create_app

DOCS = Path(__file__).parents[1] / "docs"
TABLES = (
    "--profile --base --mapping --encoding --links --keep-unmapped --withhold --jobs --vocabulary"
)
VALIDATING = "--report --engine --shapes"
FLAGS = {
    "convert": f"-o --output --strict --scheduler {VALIDATING} {TABLES}",
    "validate": f"--scheduler {VALIDATING} {TABLES}",
    "publish": "--to --remove --skip-invalid --allow-invalid --title --license --update-url "
    "--replace --reveal --rebase --dry-run --yes "
    f"{VALIDATING} {TABLES}",
    "history": "--erase --yes",
    "restore": "--dry-run --yes",
    "serve": "--port --host --check --no-check --root-path --timeout --max-memory --max-result "
    "--workers",
    "query": "--format -o --output",
    "docs": "-o --output --vocabulary",
    "template": "-o --output --vocabulary",
    "mapping": "-o --output --profile --encoding --withhold --vocabulary",
    "link": "-o --output --limit --offline --cache --profile --base --mapping --encoding --links "
    "--withhold --vocabulary",
    "export": f"--as -o --output {TABLES}",
    "demo": "--port",
}
FUNCTIONS = {
    "convert": "sources on_finding options",
    "validate": "sources engine shapes options",
    "publish": "sources to remove skip_invalid allow_invalid title license update_url engine "
    "shapes replace reveal rebase dry_run options",
    "history": "directory erase",
    "restore": "directory number dry_run yes",
    "query": "directory sparql",
    "export": "sources to model on_finding options",
    "ontology": "vocabulary",
    "shapes": "profile vocabulary",
}
CLASSES = {
    "Finding": "severity rule file sheet row column header term value record message detail remedy",
    "Validation": "conforms records findings",
    "Publication": "published records triples findings added changed withdrawn",
    "HistoryEntry": "number published records sources",
}
ROUTES = """/ /search /query /check /sparql /dump.nq.gz /.well-known/void /terms /static
    /object/{key:path} /{path:path}"""


def test_the_api():
    assert set(wenwu.__all__) == {*FUNCTIONS, *CLASSES, "InputError"}
    for name, parameters in FUNCTIONS.items():
        assert list(inspect.signature(getattr(wenwu, name)).parameters) == parameters.split()
    for name, fields in CLASSES.items():
        public = [f.name for f in dataclasses.fields(getattr(wenwu, name)) if f.name[0] != "_"]
        assert public == fields.split()
    flags = {f"--{name.replace('_', '-')}" for name in Options.__optional_keys__}
    assert flags == {*TABLES.split(), "--lang"}


def test_the_commands_and_their_flags():
    commands = typer.main.get_command(app).commands
    found = {
        name: {flag for p in command.params for flag in p.opts + p.secondary_opts if flag[0] == "-"}
        for name, command in commands.items()
    }
    assert found == {name: {*flags.split(), "--lang"} for name, flags in FLAGS.items()}


def test_the_routes(tmp_path):
    wenwu.publish(EXAMPLES[0], tmp_path)
    assert {route.path for route in create_app(tmp_path).routes} == set(ROUTES.split())


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("commands.md", [*FLAGS, *" ".join(FLAGS.values()).split()]),
        ("api.md", [*wenwu.__all__, *" ".join([*FUNCTIONS.values()]).split()]),
    ],
)
def test_it_is_all_documented(page, names):
    assert set(names) <= set(re.findall(r"[\w-]+", (DOCS / page).read_text("utf-8")))
