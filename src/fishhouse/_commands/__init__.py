"""One module for each subcommand, with `add_arguments` and `run`.

Libraries are imported inside `run`, so that `--help` and `sql` start at once.
"""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any


def add_workspace(parser: ArgumentParser, *, as_option: bool = False) -> None:
    """Adds `args.workspace`: `[DIR]`, or `-w DIR` where the command has another argument."""
    shared: dict[str, Any] = {
        "metavar": "DIR",
        "type": Path,
        "default": Path(),
        "help": "the workspace (default: this folder)",
    }
    if as_option:
        parser.add_argument("-w", "--workspace", **shared)
    else:
        parser.add_argument("workspace", nargs="?", **shared)
