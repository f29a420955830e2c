"""Build the warehouse, and swap it in only on success."""

import gc
from argparse import ArgumentParser, Namespace

from fishhouse._commands import add_workspace


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser)
    parser.add_argument("--strict", action="store_true", help="fail if an index cannot be fitted")
    parser.add_argument(
        "--full-refresh", action="store_true", help="read every file and fit every index anew"
    )
    parser.add_argument(
        "--watch", action="store_true", help="stay running, and build each saved change"
    )


def run(args: Namespace) -> int:
    # dbt makes a million small objects and frees few, so looking for garbage only costs time.
    gc.set_threshold(2_000_000)
    from fishhouse._build import build
    from fishhouse._build.watch import watch
    from fishhouse._workspace.loading import load_workspace

    command = watch if args.watch else build
    command(load_workspace(args.workspace), strict=args.strict, full_refresh=args.full_refresh)
    return 0
