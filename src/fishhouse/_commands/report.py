"""Write the report: static pages, with each figure as PNG and SVG."""

import os
from argparse import ArgumentParser, Namespace

from fishhouse._commands import add_workspace
from fishhouse._workspace.paths import private_dir


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser)


def run(args: Namespace) -> int:
    # matplotlib would otherwise keep its list of fonts in the user's home folder.
    os.environ.setdefault(
        "MPLCONFIGDIR", str(private_dir(args.workspace.absolute()) / "matplotlib")
    )

    from fishhouse._report.writing import write_report

    report = write_report(args.workspace)
    n_kept = report.n_figures - report.n_drawn
    print(f"Pages      {report.n_pages:,}")
    print(f"Figures    {report.n_drawn:,} drawn, {n_kept:,} unchanged")
    if report.simulated_sources:
        print(f"Simulated  {', '.join(report.simulated_sources)}")
    print(report.path)
    return 0
