"""Errors that a user can cure. They are printed as one message, without a traceback."""

import difflib
from collections.abc import Iterable, Mapping
from contextlib import suppress


class FishhouseError(Exception):
    """The command failed."""

    exit_status = 1


class InputError(FishhouseError):
    """A data file cannot be used as it is."""


class WorkspaceError(FishhouseError):
    """The call or `fishhouse.yml` is wrong."""

    exit_status = 2


def suggestion(name: str, known: Iterable[str]) -> str:
    """Offer the nearest known name, if there is one, in a sentence to append to a message."""
    by_lower_case = {candidate.lower(): candidate for candidate in sorted(known)}
    nearest = difflib.get_close_matches(name.lower(), by_lower_case, n=1, cutoff=0.5)
    return f" Did you mean '{by_lower_case[nearest[0]]}'?" if nearest else ""


def values_of_columns(values: Mapping[str, Iterable[object]], n_shown: int = 12) -> str:
    """Say what each column holds, for a condition that matched nothing."""
    sentences = []
    for name, own in values.items():
        texts = sorted({str(value) for value in own if value is not None})
        with suppress(ValueError):
            texts.sort(key=float)
        shown = [f"'{text}'" for text in texts]
        if len(shown) > n_shown:
            shown[n_shown - 1 : -1] = [f"... ({len(shown):,} values in all)"]
        sentences.append(f"The column {name} holds {', '.join(shown) or 'no value'}.")
    return " ".join(sentences)
