"""The processes that share the fits."""

import os
import subprocess
import sys
from functools import partial

import pytest
from filelock import FileLock
from index_cases import trips
from worker_jobs import meet, run_two, wait_for

from fishhouse._errors import FishhouseError, WorkspaceError
from fishhouse._indices import Cells, IndexSpec, fit_index
from fishhouse._pipeline.indices import results as index_results
from fishhouse._workers import run_all, run_in_batches, standing_worker, worker_count


def test_a_little_work_starts_no_process():
    results = run_all(os.getpid, [(key, ()) for key in range(20)], n_workers=4, patience_seconds=60)
    assert results == dict.fromkeys(range(20), os.getpid())


def test_more_work_is_shared(tmp_path):
    jobs = [("a", (tmp_path, "a", "b")), ("b", (tmp_path, "b", "a"))]
    assert len(set(run_all(meet, jobs, n_workers=2, patience_seconds=0).values())) == 2


def test_a_standing_worker_serves_each_call_without_a_wait(tmp_path):
    with standing_worker() as worker:
        both = {os.getpid(), worker.submit(os.getpid).result()}
        for one, other in ("ab", "cd"):
            jobs = [(one, (tmp_path, one, other)), (other, (tmp_path, other, one))]
            assert set(run_all(meet, jobs, n_workers=2, patience_seconds=600).values()) == both


def test_batches_come_back_in_order(monkeypatch):
    monkeypatch.setenv("FISHHOUSE_WORKERS", "2")
    assert run_in_batches(list, [*range(50)]) == [*range(50)]
    assert run_in_batches(list, []) == []


@pytest.mark.parametrize(("how", "error"), [("exit", FishhouseError), ("raise", ZeroDivisionError)])
def test_a_failure_in_a_worker_is_raised(tmp_path, how, error):
    with pytest.raises(error):
        run_two(tmp_path, how)


def test_a_busy_worker_dies_with_its_killed_parent(tmp_path):
    code = f"import worker_jobs; worker_jobs.run_two({str(tmp_path)!r}, 'hang')"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen([sys.executable, "-c", code], env=environment) as parent:
        wait_for(tmp_path / "started")
        parent.kill()
    with FileLock(tmp_path / "lock", timeout=30) as lock:
        assert lock.is_locked


@pytest.mark.parametrize("value", ["0", "many", "-1"])
def test_a_wrong_number_of_workers(monkeypatch, value):
    monkeypatch.setenv("FISHHOUSE_WORKERS", value)
    with pytest.raises(WorkspaceError, match="FISHHOUSE_WORKERS must be 1 or more"):
        worker_count()


def test_a_bootstrap_shared_among_workers_gives_the_same_numbers(monkeypatch):
    monkeypatch.setattr(index_results, "run_all", partial(run_all, patience_seconds=0))
    data = trips()
    cells = Cells.from_arrays(data["year"], data["count"], data["effort"], {"area": data["area"]})
    spec = IndexSpec(("delta_gamma",), (("area",),), uncertainty="bootstrap", draws=350)
    assert index_results.fit_on_cores(cells, spec, 2).years == fit_index(cells, spec).years
