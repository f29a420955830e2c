"""`fishhouse build --watch`: a warm process that builds each saved change.

Files are polled, since data may lie anywhere, and network drives send no events.
"""

import gc
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from fishhouse._build import refresh
from fishhouse._build.dbt_run import parse
from fishhouse._build.draft import file_state
from fishhouse._build.moves import Headlines, describe_moves, read_headlines
from fishhouse._build.stamp import inputs_of
from fishhouse._build.summary import print_summary
from fishhouse._errors import FishhouseError
from fishhouse._own_project import own_files
from fishhouse._workspace.loading import Workspace, load_workspace
from fishhouse._workspace.paths import SPEC_NAME

_LEAST_PAUSE_SECONDS = 0.05
_BUSY_SHARE = 0.2  # The most of a core that looking at very many files may take.


class _Saved(NamedTuple):
    inputs: object
    dbt_files: object


def watch(workspace: Workspace, *, strict: bool, full_refresh: bool) -> None:
    """Runs until Ctrl-C. `full_refresh` holds for the first build alone."""
    watcher = _Watcher(workspace.root, strict)
    usual_handler = signal.signal(signal.SIGINT, watcher.stop)
    # Python would print a Ctrl-C that it has to drop, which the watcher has noted.
    usual_hook = sys.unraisablehook
    sys.unraisablehook = lambda lost: lost.exc_type is KeyboardInterrupt or usual_hook(lost)
    try:
        while True:
            watcher.build(full_refresh)
            full_refresh = False
            print("Watching for changes. Ctrl-C ends it.\n")
            watcher.wait_for_a_change()
    except KeyboardInterrupt:
        print("\nStopped watching.")
    finally:
        signal.signal(signal.SIGINT, usual_handler)
        sys.unraisablehook = usual_hook


class _Watcher:
    def __init__(self, root: Path, strict: bool) -> None:
        self._root, self._strict = root, strict
        self._loaded: tuple[object, Workspace] | None = None
        self._saved = self._look()
        self._headlines: Headlines | None = None
        self._manifest: Any = None
        self._is_stopped = False

    def stop(self, *_: object) -> NoReturn:
        """Python drops an exception raised while it frees an object, so Ctrl-C is also noted."""
        self._is_stopped = True
        raise KeyboardInterrupt

    def build(self, full_refresh: bool) -> None:
        started, manifest, self._manifest = time.monotonic(), self._manifest, None
        try:
            workspace = load_workspace(self._root)
            summary = refresh(
                workspace, strict=self._strict, full_refresh=full_refresh, manifest=manifest
            )
            seconds = time.monotonic() - started
            before, self._headlines = self._headlines, read_headlines(self._root)
        except (FishhouseError, OSError) as error:
            print(f"fishhouse: {error}\nThe warehouse is as it was.", file=sys.stderr)
            return
        if before is None:
            print_summary(summary, workspace, seconds)
        else:
            print("\n".join(describe_moves(before, self._headlines)))
            print(f"Built in {seconds:.1f} s. Doubts: {summary.doubt_counts}.")

    def wait_for_a_change(self) -> None:
        """Returns when the files differ from those last built, and two looks agree on them."""
        gc.collect()
        with suppress(FishhouseError, OSError):  # The next build says what is wrong.
            self._manifest = parse(self._workspace())
        built = self._saved
        while not self._is_stopped:
            started, earlier, self._saved = time.thread_time(), self._saved, self._look()
            if self._saved.dbt_files != built.dbt_files:
                self._manifest = None
            if earlier == self._saved != built:
                return
            time.sleep(max(_LEAST_PAUSE_SECONDS, (time.thread_time() - started) / _BUSY_SHARE))
        raise KeyboardInterrupt

    def _look(self) -> _Saved:
        inputs: object
        try:
            inputs = inputs_of(self._workspace())
        except (FishhouseError, OSError) as error:
            inputs = str(error)
        dbt_files = [(path, file_state(path)) for path in own_files(self._root)]
        return _Saved((inputs, file_state(self._root / SPEC_NAME)), dbt_files)

    def _workspace(self) -> Workspace:
        state = file_state(self._root / SPEC_NAME)
        if self._loaded is None or self._loaded[0] != state:
            self._loaded = state, load_workspace(self._root)
        return self._loaded[1]
