"""Which members of a zip archive belong to a role."""

import re
from pathlib import Path, PurePosixPath

from fishhouse._errors import FishhouseError, InputError, WorkspaceError
from fishhouse._reading.files.containers import Part, archive_members, members_matching
from fishhouse._reading.files.opening import Workbench, open_table
from fishhouse._reading.files.sections import sections_of
from fishhouse._reading.headings.header import NoHeaderError, UnknownColumnError
from fishhouse._reading.layout import Layout


def parts_of(path: Path, label: str, layout: Layout, bench: Workbench) -> list[Part]:
    """List the file itself, or those of its members that are named or have the role's columns."""
    names = archive_members(path, label)
    if names is None:
        return sections_of(Part(path, label), layout)
    if not names:
        raise InputError(f"{label} is an empty archive.")
    parts = {name: Part(path, f"{label}/{name}", name) for name in names}
    chosen = members_matching(names, layout.files.members or layout.role.members)
    if layout.files.members and not chosen:
        raise WorkspaceError(
            f"{label}: nothing matches 'members'. It holds: {', '.join(names[:20])}."
        )
    if not chosen:
        chosen = names if len(names) == 1 else _fitting(parts, layout, bench)
    # An archive may hold a table both as CSV and as SAS, which must not count twice.
    stems: dict[PurePosixPath, str] = {}
    for name in chosen:
        twin = stems.setdefault(PurePosixPath(name).with_suffix(""), name)
        if twin != name:
            raise InputError(
                f"{label}: '{twin}' and '{name}' look like one table in two forms. Choose with "
                f"'members', as in 'members: \"*{PurePosixPath(twin).suffix}\"'."
            )
    return [section for name in chosen for section in sections_of(parts[name], layout)]


def _fitting(parts: dict[str, Part], layout: Layout, bench: Workbench) -> list[str]:
    misfits: dict[str, FishhouseError] = {}
    for name, part in parts.items():
        try:
            for section in sections_of(part, layout):
                open_table(section, layout, bench)
        except (NoHeaderError, UnknownColumnError) as misfit:
            misfits[name] = misfit
    if len(misfits) == len(parts):
        first = list(misfits.values())[:5]
        raise type(first[0])(" ".join(map(str, first)))
    # A year whose header is wrong must be refused like any other file, not passed over.
    series = {_without_digits(name) for name in parts if name not in misfits}
    return [name for name in parts if _without_digits(name) in series]


def _without_digits(name: str) -> str:
    return re.sub(r"\d+", "", name.lower())
