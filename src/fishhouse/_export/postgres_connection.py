"""Connects to PostgreSQL, and keeps the password out of every message."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from fishhouse._errors import FishhouseError, WorkspaceError

if TYPE_CHECKING:
    from psycopg import Connection

_BAD_URL = (
    "The URL cannot be read. Write it as postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with "
    "%40 for @, %2F for /, %25 for % and %20 for a space in the password."
)


@contextmanager
def transaction(url: str) -> Iterator["Connection[Any]"]:
    """Commits if the block ends without an error."""
    try:
        import psycopg
    except ImportError:
        raise FishhouseError(
            'Exporting to PostgreSQL needs its driver: pip install "psycopg[binary]"'
        ) from None
    settings = _read_url(url)
    try:
        with psycopg.connect(**settings) as connection:
            yield connection
        return
    except psycopg.Error as error:
        message = _without_passwords(str(error).strip(), settings)
    # Raised out here, so that it carries no earlier exception with the driver's own words.
    raise FishhouseError(f"Nothing was exported to PostgreSQL: {message}")


def _read_url(url: str) -> dict[str, Any]:
    from psycopg import Error
    from psycopg.conninfo import conninfo_to_dict

    try:
        given = conninfo_to_dict(url)
    except (Error, UnicodeError):
        given = {}  # the driver's message quotes the URL
    # After a bare @ or / in a password, its rest is taken for a host, port or database, which
    # would be sent to a name server and shown in the error.
    host, port, database = (str(given.get(key, "")) for key in ("host", "port", "dbname"))
    if not given or "@" in host + database or port.strip("0123456789,"):
        raise WorkspaceError(_BAD_URL)
    defaults = {"connect_timeout": 15, "application_name": "fishhouse"}
    return {**defaults, **given, "client_encoding": "utf8"}


def _without_passwords(message: str, settings: dict[str, Any]) -> str:
    passwords = settings.get("password"), settings.get("sslpassword"), os.getenv("PGPASSWORD")
    for password in filter(None, passwords):
        for spelling in (password, quote(password, safe="")):
            message = message.replace(spelling, "***")
    return message
