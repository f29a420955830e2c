"""Where the dbt project is, and fingerprints of the code that makes each kept result.

A cache's key holds the fingerprint of all the code that made it and of little else, so that an
edit to a mart reparses no file and refits no index.
"""

import hashlib
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
DBT_PARTS = (
    *("dbt_project.yml", "analysis", "macros", "models"),
    *("python_models", "seeds", "tests/dbt"),
)

READING_CODE = (
    *("_reading", "_pipeline/landing", "_expressions.py"),
    *("_workspace/file_sets.py", "_workspace/formats.py", "_workspace/sources.py"),
)
FITTING_CODE = ("_indices", "_pipeline/indices", "_pipeline/rows.py", "_pipeline/spatial")
PRODUCTION_CODE = ("_production", "_pipeline/production", "_pipeline/rows.py")
_MAKES_NO_TABLE = ("_api", "_commands", "_demo", "_export", "_paper", "_report", "cli.py")
_READING_LIBRARIES = (
    *("duckdb", "openpyxl", "pandas", "pyarrow"),
    *("pyreadstat", "python-calamine", "rdata", "sqlglot", "xlrd"),
)
_FITTING_LIBRARIES = ("numpy", "scipy", "statsmodels")


def project_dir() -> Path:
    """Return the copy that a wheel carries, else the checkout."""
    carried = PACKAGE_DIR / "_dbt"
    return carried if carried.is_dir() else PACKAGE_DIR.parents[1]


@cache
def model_paths() -> dict[str, Path]:
    patterns = ("models/**/*.sql", "python_models/*.py")
    return {path.stem: path for pattern in patterns for path in project_dir().glob(pattern)}


@cache
def code_fingerprint() -> str:
    """Fingerprint all the code and libraries that could change a table."""
    places = [path for path in sorted(PACKAGE_DIR.iterdir()) if path.name not in _MAKES_NO_TABLE]
    places += [project_dir() / part for part in DBT_PARTS]
    return _fingerprint(places, _READING_LIBRARIES + _FITTING_LIBRARIES)


def models_fingerprint() -> str:
    """Fingerprint what dbt parses."""
    return _fingerprint([project_dir() / part for part in DBT_PARTS], ("dbt-core", "dbt-duckdb"))


@cache
def reading_fingerprint() -> str:
    """Fingerprint what turns a file into raw rows."""
    layouts = sorted(project_dir().glob("models/staging/**/*.toml"))
    return _fingerprint([*map(PACKAGE_DIR.joinpath, READING_CODE), *layouts], _READING_LIBRARIES)


@cache
def fitting_fingerprint() -> str:
    """Fingerprint what turns an index's cells into its tables."""
    return _fingerprint(map(PACKAGE_DIR.joinpath, FITTING_CODE), _FITTING_LIBRARIES)


@cache
def production_fingerprint() -> str:
    """Changes with the code that turns a stock's catch and indices into its production model."""
    declared = project_dir() / "models" / "intermediate" / "production" / "doubts.toml"
    return _fingerprint([*map(PACKAGE_DIR.joinpath, PRODUCTION_CODE), declared], _FITTING_LIBRARIES)


def files_at(place: Path) -> Iterator[Path]:
    """List the file, or those under the folder, but not what Python and file browsers leave."""
    for path in sorted([place, *place.rglob("*")]):
        if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith("."):
            yield path


def _fingerprint(places: Iterable[Path], libraries: Iterable[str]) -> str:
    digest = hashlib.sha256(repr([version(name) for name in libraries]).encode())
    for place in places:
        for path in files_at(place):
            digest.update(path.relative_to(place).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()
