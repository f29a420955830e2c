"""File names for things that users named: safe on any system, and never the same for two."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from hashlib import sha256

Key = tuple[str, ...]
_MAX_LENGTH = 70


def file_names(kind: str, keys: Iterable[Key]) -> dict[Key, str]:
    """Lower-case ASCII after `kind`. Keys that would share a name each add a hash of their own."""
    plain = {key: _plain(" ".join((kind, *key))) for key in keys}
    uses = Counter(plain.values())
    return {
        key: name if uses[name] == 1 and name != kind else f"{name}.{_digest(key)}"
        for key, name in plain.items()
    }


def _plain(text: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[^a-z0-9_]+", "-", "".join(letters).lower())[:_MAX_LENGTH].strip("-")


def _digest(key: Key) -> str:
    return sha256(ascii(key).encode()).hexdigest()[:12]
