"""A workspace as a dbt project, which holds fishhouse's models as a local package.

The package is a copy, not a link or a path to the installed files, so that the folder can be moved
or cloned and needs no `dbt deps`. It is only ever run beside the Python code that it came with.
"""

import hashlib
import json
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import yaml
from duckdb import DuckDBPyConnection

from fishhouse._errors import WorkspaceError
from fishhouse._project import DBT_PARTS, files_at, project_dir
from fishhouse._workspace.json_schema import json_schema
from fishhouse._workspace.paths import SPEC_NAME

# Holds the path of the copy of the warehouse that `fishhouse build` works on.
DRAFT_VARIABLE = "_FISHHOUSE_DATABASE"
# Those that dbt has opened. The plugin notes them, so that a build can let go of the file.
DBT_CONNECTIONS: list[DuckDBPyConnection] = []

_TEMPLATE = Path(__file__).with_name("template")
_PLUGIN = b"fishhouse.dbt_plugin"
_SCHEMA_NAME = "fishhouse.schema.json"
_LISTING_NAME = ".copied.json"
_PATHS_OF_STEPS = {
    "model-paths": "models",
    "seed-paths": "seeds",
    "snapshot-paths": "snapshots",
    "test-paths": "tests",
}


def is_dbt_project(root: Path) -> bool:
    """A project that the analyst made beside `fishhouse.yml` without our plugin is left alone."""
    files = [root / name for name in (SPEC_NAME, "dbt_project.yml", "profiles.yml")]
    return all(map(Path.is_file, files)) and _PLUGIN in files[-1].read_bytes()


def add_project_files(root: Path) -> list[str]:
    """Writes the files that are missing, and returns their names. None is overwritten."""
    if _has_other_project(root):
        raise WorkspaceError(
            f"{root} already holds a dbt project of your own. Move its dbt_project.yml and "
            "profiles.yml aside, run `fishhouse init` again, and copy your settings back."
        )
    written = []
    for template in files_at(_TEMPLATE):
        name = template.relative_to(_TEMPLATE).as_posix().replace("gitignore", ".gitignore")
        if not (root / name).exists():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(template, root / name)
            written.append(name)
    if not (root / _SCHEMA_NAME).exists():
        _write_schema(root)
        written.append(_SCHEMA_NAME)
    return written + (["dbt_packages/fishhouse"] if update_package(root) else [])


def update_package(root: Path) -> bool:
    """Makes the package the installed fishhouse's, and says whether that changed it."""
    package = _packages_dir(root) / "fishhouse"
    installed, copied = _listing(project_dir()), _listing(package)
    if copied == installed:
        return False
    as_written = {}
    with suppress(OSError, ValueError):
        as_written = json.loads((package / _LISTING_NAME).read_bytes())
    for name, digest in copied.items():
        if digest not in (as_written.get(name), installed.get(name)):
            raise WorkspaceError(
                f"{package / name} is not fishhouse's own. That folder is a copy which fishhouse "
                "replaces, so it must not be edited. Keep your SQL under models/, delete "
                f"{package}, and run `fishhouse init` in the workspace."
            )
    # At each moment a file is as it was written or as it is installed, so a kill does no harm.
    for name in copied.keys() - installed.keys():
        (package / name).unlink()
    for name in (name for name in installed if installed[name] != copied.get(name)):
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(project_dir() / name, package / ".copying").replace(package / name)
    (package / _LISTING_NAME).write_text(json.dumps(installed, indent=0), encoding="utf-8")
    if (root / _SCHEMA_NAME).exists():
        _write_schema(root)
    return True


def has_own_code(root: Path) -> bool:
    """Say whether the analyst has added anything that dbt would run."""
    return any(path.suffix != ".md" for path in _own_files(root, _PATHS_OF_STEPS))


def own_files(root: Path) -> list[Path]:
    """Lists all that dbt reads of the analyst's project."""
    settings = [root / "dbt_project.yml", root / "profiles.yml"]
    return [*settings, *_own_files(root, _PATHS_OF_STEPS | {"macro-paths": "macros"})]


def _own_files(root: Path, default_paths: dict[str, str]) -> Iterator[Path]:
    if is_dbt_project(root):
        settings = _project_settings(root)
        for key, default in default_paths.items():
            for folder in settings.get(key) or [default]:
                yield from files_at(root / str(folder))
        packages = sorted(_packages_dir(root).glob("*/dbt_project.yml"))
        yield from (path for path in packages if path.parent.name != "fishhouse")


def _write_schema(root: Path) -> None:
    """With it, an editor completes the keys of `fishhouse.yml`."""
    (root / _SCHEMA_NAME).write_text(json.dumps(json_schema(), indent=1) + "\n", encoding="utf-8")


def _has_other_project(root: Path) -> bool:
    if (profile := root / "profiles.yml").exists():
        return _PLUGIN not in profile.read_bytes()
    return _project_settings(root).get("profile", "fishhouse") != "fishhouse"


def _project_settings(root: Path) -> dict[str, list[str] | str]:
    """A fault in the file is for dbt to name."""
    with suppress(OSError, yaml.YAMLError):
        if isinstance(settings := yaml.safe_load((root / "dbt_project.yml").read_bytes()), dict):
            return settings
    return {}


def _packages_dir(root: Path) -> Path:
    return root / str(_project_settings(root).get("packages-install-path") or "dbt_packages")


def _listing(project: Path) -> dict[str, str]:
    """Return each file's hash, whatever line endings git has given it."""
    return {
        path.relative_to(project).as_posix(): hashlib.sha256(
            path.read_bytes().replace(b"\r\n", b"\n")
        ).hexdigest()[:16]
        for path in _package_files(project)
    }


def _package_files(project: Path) -> Iterator[Path]:
    for part in DBT_PARTS:
        yield from files_at(project / part)
