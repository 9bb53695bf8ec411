import signal
import subprocess
import time

import psutil
import pytest

import wenwu
from benchmarks.records import write_records
from tests.commands import WENWU, converted
from wenwu.errors import WorkerError
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.validation.report import Report


def test_any_number_of_workers_writes_the_same_bytes(many, many_triples):
    ntriples, report = converted(many, jobs=3)
    assert ntriples == many_triples
    repeats = [finding for finding in report.findings() if finding.rule.code == "key-repeated"]
    assert [finding.row for finding in repeats] == [2601]


def test_workers_find_the_same_faults(many):
    alone, together = (wenwu.validate(many, jobs=jobs).findings for jobs in (1, 2))
    assert together == alone
    assert [(f.row, f.column) for f in together if f.severity == "Violation"] == [(702, 2)]


def test_a_dead_worker_is_an_error(many):
    others = set(psutil.Process().children())
    batches = Run([many], Settings(jobs=2), Report()).batches()
    next(batches)
    workers = set(psutil.Process().children()) - others
    for worker in workers:
        worker.kill()
    with pytest.raises(WorkerError):
        list(batches)
    assert not any(worker.is_running() for worker in workers)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_output_and_no_worker(stop, tmp_path):
    table = write_records(tmp_path / "in.csv", 20_000)
    output = tmp_path / "out.nt"
    output.write_text("earlier")
    command = [*WENWU, "convert", table, "-o", output, "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        while not any(path.stat().st_size for path in tmp_path.glob(".*.partial")):
            assert process.poll() is None
            time.sleep(0.01)
        workers = psutil.Process(process.pid).children()
        process.send_signal(stop)
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode == 128 + stop
    assert output.read_text() == "earlier"
    assert sorted(tmp_path.iterdir()) == [table, output]
    _, alive = psutil.wait_procs(workers, timeout=5)
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)
