"""Serve dbt's documentation and lineage on this machine."""

import webbrowser
from argparse import ArgumentParser, Namespace
from functools import partial

from fishhouse._commands import add_workspace


def add_arguments(parser: ArgumentParser) -> None:
    add_workspace(parser)
    parser.add_argument("--port", type=int, default=8080, help="0 takes any free port")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(args: Namespace) -> int:
    from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

    from fishhouse._build.docs import write_docs
    from fishhouse._errors import FishhouseError
    from fishhouse._workspace.loading import load_workspace

    handler = partial(
        SimpleHTTPRequestHandler, directory=write_docs(load_workspace(args.workspace))
    )
    try:
        server = ThreadingHTTPServer(("127.0.0.1", args.port), handler)
    except (OSError, OverflowError) as error:
        raise FishhouseError(f"Port {args.port} cannot be used. Choose one with --port.") from error
    address = f"http://127.0.0.1:{server.server_port}/"
    print(f"Serving the documentation at {address} (Ctrl+C stops it)")
    if not args.no_browser:
        webbrowser.open(address)
    with server:
        server.serve_forever()
    return 0
