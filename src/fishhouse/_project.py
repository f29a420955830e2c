"""Where the dbt project is, and a fingerprint of all the code that makes the numbers."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
_PROJECT_PARTS = ("dbt_project.yml", "macros", "models", "python_models", "seeds", "tests/dbt")
_NUMERICAL_LIBRARIES = ("duckdb", "numpy", "scipy", "statsmodels")


def project_dir() -> Path:
    """The copy that a wheel carries, else the checkout."""
    carried = PACKAGE_DIR / "_dbt"
    return carried if carried.is_dir() else PACKAGE_DIR.parents[1]


@cache
def code_fingerprint() -> str:
    """Changes with any edit or upgrade, so that nothing made by other code is reused."""
    digest = hashlib.sha256(repr([version(name) for name in _NUMERICAL_LIBRARIES]).encode())
    for top in (PACKAGE_DIR, *(project_dir() / part for part in _PROJECT_PARTS)):
        for path in sorted([top, *top.rglob("*")]):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(top).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()
