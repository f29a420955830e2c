"""Start a workspace, or add the dbt project's files to one that lacks them."""

import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from fishhouse._errors import WorkspaceError
from fishhouse._workspace.paths import SPEC_NAME

_TEMPLATE = Path(__file__).with_name("starter.yml")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "directory",
        metavar="DIR",
        type=Path,
        nargs="?",
        default=Path(),
        help="the folder to make (default: this folder)",
    )
    parser.add_argument(
        "--demo", action="store_true", help="add simulated surveys to try the commands on"
    )


def run(args: Namespace) -> int:
    from fishhouse._own_project import add_project_files

    directory: Path = args.directory
    spec = directory / SPEC_NAME
    if args.demo and spec.exists():
        raise WorkspaceError(f"{spec} already exists. Choose another folder.")
    if args.demo and any((directory / "data").glob("*")):
        raise WorkspaceError(f"{directory / 'data'} already holds files. Choose another folder.")
    added = add_project_files(directory)
    if spec.exists():
        if not added:
            raise WorkspaceError(f"{spec} already exists, with all that goes with it.")
        print(f"{spec} is left as it is. Wrote {', '.join(added)}.")
        return 0
    (directory / "data").mkdir(exist_ok=True)
    build = f"fishhouse build {shlex.quote(str(directory))}"
    if args.demo:
        from fishhouse._demo import write_demo

        write_demo(directory)
        print(f"Wrote a workspace of simulated surveys. Next: {build}")
    else:
        spec.write_bytes(_TEMPLATE.read_bytes())
        print(f"Wrote {spec}. List your files in it, then: {build}")
    return 0
