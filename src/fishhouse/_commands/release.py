"""Freeze the present results under a name."""

from argparse import ArgumentParser, Namespace

from fishhouse._commands import add_workspace


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser, as_option=True)
    parser.add_argument("name", metavar="NAME", help="a name that no release has, such as sedar-75")
    parser.add_argument("--note", metavar="TEXT", help="what the release is for")
    parser.add_argument(
        "--as-built",
        action="store_true",
        help="freeze the last build even if the workspace has changed since",
    )


def run(args: Namespace) -> int:
    from fishhouse._releases.freezing import freeze

    release = freeze(args.workspace, args.name, note=args.note, as_built=args.as_built)
    manifest = release.manifest
    n_rows = sum(table.n_rows for table in manifest.tables.values())
    print(f"Frozen     {len(manifest.tables)} tables, {n_rows:,} rows")
    if manifest.simulated_sources:
        print(f"Simulated  {', '.join(manifest.simulated_sources)}")
    print(f"Release    {release.folder.absolute()}")
    print("The next `fishhouse build` adds it to the tables releases and release_comparisons.")
    return 0
