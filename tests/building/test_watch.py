"""`fishhouse build --watch`, with an analyst who acts whenever it pauses with nothing to do."""

import signal
import sys
import weakref
from types import SimpleNamespace

from dbt.adapters.base.impl import DEFAULT_BASE_BEHAVIOR_FLAGS
from small import FILES, SPEC, stored_bytes

from fishhouse._build import watch
from support import build, query, write_files

ESTIMATES = "select round(estimate, 6) from abundance_index order by year"


def test_each_saved_change_is_built_and_a_bad_one_waits(tmp_path, monkeypatch, capsys):
    def saved(files):
        """Gives what the watcher has printed by the time that it waits again."""
        write_files(tmp_path, files)
        printed = ""
        for _ in range(3):
            yield
            if "Watching" in (printed := printed + "".join(capsys.readouterr())):
                return printed
        raise AssertionError(f"The change was not built: {printed}")

    def analyst():
        assert "1 fitted" in capsys.readouterr().out
        assert query(tmp_path, ESTIMATES) == [(1.5,), (2,)]
        yield
        assert capsys.readouterr().out == ""

        printed = yield from saved({"fishhouse.yml": SPEC.replace("poisson", "poisson, per: 10")})
        assert "snapper\n    estimate" in printed and "the largest of 2" in printed
        assert query(tmp_path, ESTIMATES) == [(15,), (20,)]

        before, n_flags = stored_bytes(tmp_path), len(DEFAULT_BASE_BEHAVIOR_FLAGS)
        for wrong, words in (("[", "line"), ("poisson, terms: [tide]", "tide")):
            printed = yield from saved({"fishhouse.yml": SPEC.replace("poisson", wrong)})
            assert words in printed and "as it was" in printed
        assert stored_bytes(tmp_path) == before

        files = {"fishhouse.yml": SPEC, "catches.csv": FILES["catches.csv"].replace(",0", ",8")}
        printed = yield from saved(files)
        assert "estimate 20 -> 2 (2002)" in printed
        assert query(tmp_path, ESTIMATES) == [(2.5,), (2,)]
        assert len(DEFAULT_BASE_BEHAVIOR_FLAGS) == n_flags  # Each one slows dbt's start.

        # Ctrl-C comes while an object is being freed.
        weakref.finalize(set(), signal.raise_signal, signal.SIGINT)
        yield
        raise AssertionError("It went on watching.")

    steps = analyst()
    clock = SimpleNamespace(**vars(watch.time) | {"sleep": lambda _: next(steps)})
    monkeypatch.setattr(watch, "time", clock)
    monkeypatch.setattr(sys, "unraisablehook", sys.__unraisablehook__)
    build(tmp_path, FILES, "--watch")
    assert capsys.readouterr() == ("\nStopped watching.\n", "")
