"""Runs a command in a process of its own, without the seconds that its imports take.

Each process is forked from a server that has imported the libraries and done nothing else.
"""

import multiprocessing
import os
import sys
import tempfile
import time
from pathlib import Path
from subprocess import CompletedProcess

_IMPORTED = [
    *("dbt.cli.main", "dbt.task.build", "dbt.adapters.duckdb", "pandas", "pyarrow.dataset"),
    *("statsmodels.genmod.generalized_linear_model", "fishhouse.cli", "fishhouse._build"),
    *("fishhouse._pipeline.stocks.species", "fishhouse._pipeline.landing.landed_files"),
]
_CONTEXT = multiprocessing.get_context("forkserver" if os.name == "posix" else "spawn")
_CONTEXT.set_forkserver_preload(_IMPORTED)


class Running:
    """`program` is fishhouse or dbt. `first` is called in the new process before it."""

    def __init__(self, program, arguments, *, input="", cwd=".", env=None, first=None):
        self._arguments = [program, *map(str, arguments)]
        self._folder = tempfile.TemporaryDirectory()
        self._streams = [Path(self._folder.name, name) for name in ("in", "out", "err")]
        for path, text in zip(self._streams, (input, "", ""), strict=True):
            path.write_text(text, encoding="utf-8")
        setting = self._streams, Path(cwd).absolute(), os.environ | (env or {}), first
        self._process = _CONTEXT.Process(target=_run, args=(self._arguments, *setting))
        self._process.start()

    def printed(self, words):
        """Waits until it has printed these, and returns all that it has."""
        while words not in (text := self._streams[1].read_text(encoding="utf-8")):
            assert self._process.is_alive(), self.wait()
            time.sleep(0.02)
        return text

    def kill(self):
        self._process.kill()
        self.wait()

    def wait(self):
        self._process.join()
        with self._folder:
            out, err = (path.read_text(encoding="utf-8") for path in self._streams[1:])
        return CompletedProcess(self._arguments, self._process.exitcode, out, err)


def use_fishhouse_in(folder):
    """As `first`, this makes the process import another copy of fishhouse."""
    for name in [name for name in sys.modules if name.split(".")[0] == "fishhouse"]:
        del sys.modules[name]
    sys.path.insert(0, str(folder))


def _run(arguments, streams, cwd, env, first):
    for number, path in enumerate(streams):
        os.dup2(os.open(path, os.O_RDWR), number)
    sys.stdin = os.fdopen(0, encoding="utf-8")
    sys.stdout.reconfigure(line_buffering=True)
    os.chdir(cwd)
    os.environ.clear()
    os.environ |= env
    if first:
        first()
    sys.argv = arguments
    if arguments[0] == "dbt":
        from dbt.cli.main import cli as main
    else:
        from fishhouse.cli import main
    sys.exit(main())
