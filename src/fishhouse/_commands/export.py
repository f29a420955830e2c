"""Write the results as files under DIR/exports, or to a PostgreSQL server."""

import sys
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from fishhouse._commands import add_workspace
from fishhouse._errors import WorkspaceError

if TYPE_CHECKING:
    from pathlib import Path

    from duckdb import DuckDBPyConnection

    from fishhouse._catalog import Table
    from fishhouse._export.folder import Written
    from fishhouse._export.selection import Selection

_KINDS = ("parquet", "csv", "xlsx", "ss3", "jabba", "postgres")
_KINDS_BY_OPTION = {
    "table": ("parquet", "csv", "xlsx", "postgres"),
    **dict.fromkeys(
        ("stock", "species", "index", "years", "catch_region", "partial_catch"), ("ss3", "jabba")
    ),
    "length_bins": ("ss3",),
    "sexes": ("ss3",),
    "url": ("postgres",),
    "schema": ("postgres",),
}
_DEFAULT_SCHEMA = "fishhouse"
_OUT_OF_DATE_FILE = "OUT_OF_DATE.txt"
_MANY_CELLS = 2_000_000


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser, as_option=True)
    parser.add_argument("kind", metavar="KIND", choices=_KINDS, help=", ".join(_KINDS))
    parser.add_argument(
        "--table", action="append", metavar="NAME", help="only this table; may be repeated"
    )
    parser.add_argument(
        "--stock", metavar="NAME", help="ss3, jabba: a model of this entry of managed_stocks"
    )
    parser.add_argument(
        "--species", action="append", metavar="NAME", help="ss3, jabba: only this species"
    )
    parser.add_argument(
        "--index", action="append", metavar="NAME", help="ss3, jabba: only this index"
    )
    parser.add_argument(
        "--years",
        nargs=2,
        type=int,
        metavar=("FIRST", "LAST"),
        help="ss3, jabba: the model's years",
    )
    parser.add_argument(
        "--catch-region",
        action="append",
        metavar="NAME",
        help="ss3, jabba: only this region's catch",
    )
    parser.add_argument(
        "--partial-catch",
        action="store_true",
        default=None,
        help="ss3, jabba: where part of a year's catch is unknown, write the known part",
    )
    parser.add_argument(
        "--sexes", type=int, choices=(1, 2), help="ss3: the model's number of sexes (default: 1)"
    )
    parser.add_argument(
        "--length-bins",
        nargs=3,
        type=float,
        metavar=("FIRST", "LAST", "WIDTH"),
        help="ss3: the lower edges of the end bins, and the width, in cm",
    )
    parser.add_argument("--url", help="postgres: postgresql://USER@HOST:PORT/DATABASE")
    parser.add_argument("--schema", help=f"postgres: the schema (default: {_DEFAULT_SCHEMA})")


def run(args: Namespace) -> int:
    from fishhouse._catalog import simulated_sources
    from fishhouse._export.folder import Written, export_dir, replace_export
    from fishhouse._export.managed import stock_folder_name
    from fishhouse._export.postgres import export_postgres
    from fishhouse._releases.provenance import staleness
    from fishhouse._warehouse import open_warehouse

    _check_options(args)
    with open_warehouse(args.workspace) as warehouse:
        tables = _chosen_tables(warehouse, args.table)
        caveat = staleness(args.workspace, warehouse)

        def write(folder: "Path") -> Written:
            written = _write_files(warehouse, tables, folder, caveat, args)
            if caveat:
                (folder / _OUT_OF_DATE_FILE).write_text(f"{caveat}\n", encoding="utf-8")
            if written.scope is not None:
                written.scope = {*written.scope, _OUT_OF_DATE_FILE}
            return written

        if args.kind == "postgres":
            schema = _DEFAULT_SCHEMA if args.schema is None else args.schema
            written = Written(export_postgres(warehouse, tables, args.url, schema))
            place = f"to the schema {schema}"
        else:
            stock = "" if args.stock is None else stock_folder_name(warehouse, args.stock)
            written = replace_export(args.workspace, args.kind, write, subfolder=stock)
            place = str(export_dir(args.workspace, args.kind) / stock)
        simulated = simulated_sources(warehouse)
    for note in filter(None, [*written.notes, caveat]):
        print(f"Note       {note}")
    if simulated := [s for s in simulated if written.sources is None or s in written.sources]:
        print(f"Simulated  {', '.join(simulated)}")
    print(f"Exported   {place}")
    return 0


def _check_options(args: Namespace) -> None:
    for option, kinds in _KINDS_BY_OPTION.items():
        if getattr(args, option) is not None and args.kind not in kinds:
            flag = "--" + option.replace("_", "-")
            raise WorkspaceError(f"{flag} is for {', '.join(kinds)}, not for {args.kind}.")
    if args.stock is not None and (args.species or args.catch_region):
        raise WorkspaceError(
            "--stock takes its species and catch from fishhouse.yml, so it goes with neither "
            "--species nor --catch-region."
        )
    if args.kind == "postgres" and not args.url:
        raise WorkspaceError("Name the server with --url postgresql://USER@HOST:PORT/DATABASE.")


def _chosen_tables(warehouse: "DuckDBPyConnection", names: list[str] | None) -> list["Table"]:
    from fishhouse._catalog import built_tables
    from fishhouse._errors import suggestion

    tables = {table.name: table for table in built_tables(warehouse)}
    if "sources" not in tables:
        raise WorkspaceError("The warehouse has not been built whole. Run `fishhouse build`.")
    for name in names or []:
        if name not in tables:
            raise WorkspaceError(f"There is no public table '{name}'.{suggestion(name, tables)}")
    return [tables[name] for name in dict.fromkeys(names or tables)]


def _write_files(
    warehouse: "DuckDBPyConnection",
    tables: list["Table"],
    folder: "Path",
    caveat: str | None,
    args: Namespace,
) -> "Written":
    from fishhouse._export import flat_files, jabba, xlsx
    from fishhouse._export.bins import LengthBins
    from fishhouse._export.folder import Written, export_dir, is_hand_made
    from fishhouse._export.ss3.blocks import export_blocks
    from fishhouse._export.ss3.model import export_model

    match args.kind:
        case "jabba" if args.stock is not None:
            selection = _selection(warehouse, args)
            return jabba.export_jabba_stock(warehouse, folder, args.stock, selection)
        case "jabba":
            has_own_catch = is_hand_made(export_dir(args.workspace, args.kind) / "catch.csv")
            selection = _selection(warehouse, args)
            return jabba.export_jabba(warehouse, folder, selection, has_own_catch=has_own_catch)
        case "ss3":
            bins = LengthBins.from_cm(*args.length_bins) if args.length_bins else None
            selection = _selection(warehouse, args)
            layout = bins, args.sexes or 1, caveat
            if args.stock is not None:
                return export_model(warehouse, folder, args.stock, selection, *layout)
            return export_blocks(warehouse, folder, selection, *layout)
        case "xlsx":
            _announce_a_large_workbook(warehouse, tables)
            notes, name = xlsx.export_xlsx(warehouse, tables, folder, caveat), xlsx.WORKBOOK_NAME
            earlier = export_dir(args.workspace, args.kind) / name
            is_narrower = args.table and xlsx.has_more_sheets(earlier, folder / name)
            return Written(notes, set_aside=[name] if is_narrower else [])
        case "csv":
            flat_files.export_csv(warehouse, tables, folder)
        case _:
            flat_files.export_parquet(warehouse, tables, folder)
    return Written(scope=[f"{name}.{args.kind}" for name in args.table] if args.table else None)


def _announce_a_large_workbook(warehouse: "DuckDBPyConnection", tables: list["Table"]) -> None:
    n_cells = sum(len(warehouse.table(table.name)) * len(table.columns) for table in tables)
    if n_cells > _MANY_CELLS:
        message = f"Writing {n_cells:,} cells, which takes a while. --table picks fewer tables."
        print(message, file=sys.stderr)


def _selection(warehouse: "DuckDBPyConnection", args: Namespace) -> "Selection":
    from fishhouse._export.selection import EVERY_YEAR, Selection, resolve_species, year_range

    return Selection(
        species=resolve_species(warehouse, args.species or ()),
        indices=args.index or (),
        catch_regions=args.catch_region or (),
        years=year_range(*args.years) if args.years else EVERY_YEAR,
        takes_partial_catch=bool(args.partial_catch),
    )
