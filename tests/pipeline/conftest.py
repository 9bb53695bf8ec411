import pytest

from benchmarks.records import COLUMNS, rows
from tests.commands import converted, write_table


@pytest.fixture(scope="session")
def many(tmp_path_factory):
    """Several batches, with a number from the first used again in the last."""
    records = list(rows(2600))
    records[-1][0] = records[0][0]
    records[700][1] = ""
    return write_table(tmp_path_factory.mktemp("many") / "many.csv", COLUMNS, *records)


@pytest.fixture(scope="session")
def many_triples(many):
    return converted(many)[0]
