"""Where things are in a workspace. Quick to import, for commands that need no settings."""

from pathlib import Path

from fishhouse._errors import FishhouseError

SPEC_NAME = "fishhouse.yml"
WORKSPACE_VARIABLE = "FISHHOUSE_WORKSPACE"


def warehouse_path(root: Path) -> Path:
    return root / "warehouse" / "fishhouse.duckdb"


def built_warehouse_path(root: Path) -> Path:
    path = warehouse_path(root)
    if not path.is_file():
        raise FishhouseError(f"There is no warehouse at {path}. Run `fishhouse build {root}`.")
    return path
