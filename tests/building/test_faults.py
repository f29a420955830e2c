"""After any fault the warehouse and releases are whole, and the next build needs no cleaning."""

import gzip
import os
import random
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import partial
from itertools import count
from pathlib import Path

import duckdb
import pytest
from processes import Running
from small import FILES, SPEC, stored_bytes

from fishhouse import cli
from fishhouse._build.draft import WarehouseChangedError, open_draft
from support import COMMAND, build, fishhouse, query, warehouse, write_files

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")
numbers = count(10)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = build(tmp_path_factory.mktemp("faults") / "Baía de O'Neill [2] {{ x }}", FILES)
    assert fishhouse("release", "-w", root, "first").returncode == 0
    return root


def change(root):
    """Edits the index, and returns a check that the edit has reached the warehouse."""
    per = next(numbers)
    write_files(root, {"fishhouse.yml": SPEC.replace("poisson", f"poisson, per: {per}")})
    return lambda: query(root, "select round(max(estimate)) from abundance_index") == [(2 * per,)]


def assert_fails_whole(root, message, **options):
    before = stored_bytes(root)
    done = fishhouse("build", root, **options)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False), done.stderr
    assert message in done.stderr
    assert stored_bytes(root) == before


@contextmanager
def held_open(root, *, read_only, first="select 1"):
    """Another process that keeps the warehouse open, and runs the SQL that it is sent."""
    program = (
        f"import duckdb, sys; db = duckdb.connect(sys.argv[1], read_only={read_only})\n"
        "for sql in sys.stdin: print(db.execute(sql).fetchall(), flush=True)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program, warehouse(root)], **pipes) as holder:

        def run(sql):
            print(sql, file=holder.stdin, flush=True)
            return holder.stdout.readline().strip()

        assert run(first)
        yield run


def test_a_build_killed_at_any_moment_costs_nothing(root):
    change(root)
    started = time.monotonic()
    assert fishhouse("build", root).returncode == 0
    seconds, has_landed = time.monotonic() - started, change(root)
    before = stored_bytes(root)
    moments = random.Random(1)
    for quarter in range(4):
        process = Running("fishhouse", ["build", root])
        time.sleep(seconds * (quarter + moments.random()) / 4)
        process.kill()
        assert stored_bytes(root) == before or has_landed()
        assert stored_bytes(root)[1:] == before[1:]
    build(root)
    assert has_landed()


@posix_only
def test_a_full_disk_and_a_truncated_gzip_are_named(root):
    import resource

    has_landed = change(root)
    size = warehouse(root).stat().st_size
    extra = root / "catches_many.csv"
    extra.write_text(
        "sample_id,species,number\n"
        + "".join(f"t1,{random.Random(n).randbytes(400).hex()},0\n" for n in range(size // 400))
    )
    log = root / "warehouse" / ".build" / "dbt.log"
    if Path("/dev/full").exists():
        log.unlink()
        log.symlink_to("/dev/full")
    # The first limit stops the copy, and the second stops DuckDB.
    for limit in (size // 2, size):
        limit_files = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (limit, limit))
        assert_fails_whole(root, "disk is full", first=limit_files)
    extra.unlink()
    log.unlink()

    more = "sample_id,species,number\n" + "".join(f"t2,cobia,{n}\n" for n in range(5000))
    whole = gzip.compress(more.encode())
    write_files(root, {"catches_more.csv.gz": whole[: len(whole) // 2]})
    assert_fails_whole(root, "catches_more.csv.gz")
    build(root, {"catches_more.csv.gz": whole})
    assert has_landed()
    assert query(root, "select count(*) from catches where number > 1e7") == [(1,)]


@posix_only
def test_a_build_goes_on_beside_a_reader_and_refuses_a_second_build(root):
    highest = "select max(estimate) from abundance_index"
    with held_open(root, read_only=True) as run:
        before, has_landed = run(highest), change(root)
        first = Running("fishhouse", ["build", root])
        first.printed("Building")
        second = fishhouse("build", root)
        assert (first.wait().returncode, second.returncode) == (0, 1)
        assert "Another build" in second.stderr
        assert has_landed()
        assert run(highest) == before


@posix_only
def test_analysts_tables_survive_even_while_their_client_is_open(root, capsys):
    mine = "create schema mine; create table mine.notes as select 'before' as note"
    with held_open(root, read_only=False, first=mine) as run:
        run("create view mine.trips as select sample_id from samples")
        has_landed = change(root)
        build(root, None, "--full-refresh")
        assert "reconnect" in capsys.readouterr().out
        run("insert into mine.notes values ('after')")
    assert has_landed()
    assert query(root, "select note, (select count(*) from mine.trips) from mine.notes") == [
        ("before", 8)
    ]
    (kept,) = warehouse(root).parent.glob("replaced-*.duckdb")
    with duckdb.connect(kept) as connection:
        assert connection.sql("from mine.notes").fetchall() == [("before",), ("after",)]


def test_a_refused_swap_keeps_the_finished_build(root, monkeypatch, capsys):
    replace = Path.replace

    def as_on_windows(path, target):
        if target == warehouse(root):
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    has_landed, before = change(root), stored_bytes(root)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        assert cli.main(["build", str(root)]) == 1
    finished = warehouse(root).parent / "finished" / "fishhouse.duckdb"
    assert f"{finished}" in (message := capsys.readouterr().err)
    assert "Close the BI tool" in message
    assert stored_bytes(root) == before
    with duckdb.connect(finished, read_only=True) as connection:
        assert connection.sql("select count(*) from samples").fetchall() == [(8,)]
    build(root)
    assert has_landed()
    assert not finished.exists()


@posix_only
def test_a_read_only_workspace_is_named(root):
    # Root ignores permissions unless it gives up that power.
    prefix = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    change(root)
    before = stored_bytes(root)
    subprocess.run(["chmod", "-R", "a-w", root], check=True)
    try:
        done = subprocess.run([*prefix, *COMMAND, "build", root], capture_output=True, text=True)
        read = subprocess.run([*prefix, *COMMAND, "sql", "-w", root, "from samples"])
    finally:
        subprocess.run(["chmod", "-R", "u+w", root], check=True)
    assert (done.returncode, read.returncode) == (1, 0)
    assert "a folder that you can write to" in done.stderr
    assert stored_bytes(root) == before


def test_what_is_written_during_a_build_is_not_swapped_away(root):
    with open_draft(root) as draft:
        draft.start_from_warehouse()
        with duckdb.connect(warehouse(root)) as connection:
            connection.execute("create schema late; create table late.notes as select 1")
        with pytest.raises(WarehouseChangedError):
            draft.swap_in()
    assert query(root, "from late.notes") == [(1,)]


@pytest.mark.parametrize("start", [0, 300_000])
def test_a_damaged_warehouse_is_kept_aside_and_rebuilt(root, start, capsys):
    content = warehouse(root).read_bytes()
    damaged = content[:start] + random.Random(1).randbytes(len(content) - start)
    warehouse(root).write_bytes(damaged)
    build(root)
    assert "is damaged" in capsys.readouterr().out
    assert max(warehouse(root).parent.glob("damaged-*.duckdb")).read_bytes() == damaged
    assert query(root, "select count(*) from samples") == [(8,)]
    assert query(root, "select count(*) from release_comparisons") == [(2,)]
