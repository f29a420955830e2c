"""Start a workspace."""

import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from fishhouse._errors import WorkspaceError
from fishhouse._workspace.paths import SPEC_NAME

_TEMPLATE = Path(__file__).with_name("starter.yml")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("directory", metavar="DIR", type=Path, help="the folder to make")
    parser.add_argument("--demo", action="store_true", help="add four simulated surveys")


def run(args: Namespace) -> int:
    directory: Path = args.directory
    if (directory / SPEC_NAME).exists():
        raise WorkspaceError(f"{directory / SPEC_NAME} already exists. Choose another folder.")
    if args.demo and any((directory / "data").glob("*")):
        raise WorkspaceError(f"{directory / 'data'} already holds files. Choose another folder.")
    (directory / "data").mkdir(parents=True, exist_ok=True)
    build = f"fishhouse build {shlex.quote(str(directory))}"
    if args.demo:
        from fishhouse._demo import write_demo

        write_demo(directory)
        print(f"Wrote a workspace of simulated surveys. Next: {build}")
    else:
        (directory / SPEC_NAME).write_bytes(_TEMPLATE.read_bytes())
        print(f"Wrote {directory / SPEC_NAME}. List your files in it, then: {build}")
    return 0
