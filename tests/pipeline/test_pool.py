import os
import signal
import subprocess
import time
from functools import partial

import psutil
import pytest

import wenwu
from benchmarks.records import write_records
from tests.commands import WENWU, converted
from wenwu.errors import WorkerError
from wenwu.pipeline.run import Run
from wenwu.pipeline.settings import Settings
from wenwu.reports.report import Report


def test_any_number_of_workers_writes_the_same_bytes(many, many_triples):
    ntriples, report = converted(many, jobs=3)
    assert ntriples == many_triples
    repeats = [finding for finding in report.findings() if finding.rule.code == "key-repeated"]
    assert [finding.row for finding in repeats] == [2601]


def test_workers_find_the_same_faults(many):
    alone, together = (wenwu.validate(many, jobs=jobs).findings for jobs in (1, 2))
    assert together == alone
    assert [(f.row, f.column) for f in together if f.severity == "Violation"] == [(702, 2)]


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    """More batches than two workers take in hand."""
    return write_records(tmp_path_factory.mktemp("large") / "in.csv", 20_000)


def test_a_dead_worker_is_an_error(large):
    others = set(psutil.Process().children())
    batches = Run([large], Settings(jobs=2), Report()).batches()
    next(batches)
    workers = set(psutil.Process().children()) - others
    for worker in workers:
        worker.kill()
    with pytest.raises(WorkerError):
        list(batches)
    assert not any(worker.is_running() for worker in workers)


def test_one_dead_worker_is_an_error_while_the_other_goes_on(large):
    others = set(psutil.Process().children())
    batches = Run([large], Settings(jobs=2), Report()).batches()
    next(batches)
    dead, living = set(psutil.Process().children()) - others
    dead.kill()
    with pytest.raises(WorkerError):
        list(batches)
    assert not living.is_running()


def stopped_halfway(table, output, stop):
    """The exit code. Temporary files go beside the output, and no worker may remain."""
    command = [*WENWU, "convert", table, "-o", output, "--jobs", "2"]
    environment = os.environ | {"TMPDIR": str(output.parent)}
    # A background job ignores SIGINT, and the command would inherit that.
    as_on_a_terminal = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, env=environment, preexec_fn=as_on_a_terminal
    ) as process:
        while not any(path.stat().st_size for path in output.parent.glob(".*.partial")):
            assert process.poll() is None
            time.sleep(0.01)
        workers = psutil.Process(process.pid).children()
        assert list(output.parent.glob("wenwu-*"))
        process.send_signal(stop)
        assert b"Traceback" not in process.communicate()[1]
    _, alive = psutil.wait_procs(workers, timeout=5)
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in alive)
    return process.returncode


@pytest.fixture
def as_a_background_job():
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("as_a_background_job")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_output_and_no_worker(stop, large, tmp_path):
    output = tmp_path / "out.nt"
    output.write_text("earlier")
    assert stopped_halfway(large, output, stop) == 128 + stop
    assert output.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [output]


def test_workers_clear_their_task_files_when_the_main_process_is_killed(large, tmp_path):
    stopped_halfway(large, tmp_path / "out.nt", signal.SIGKILL)
    assert not list(tmp_path.glob("wenwu-*"))
