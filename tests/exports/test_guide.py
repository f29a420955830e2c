"""The guide's commands, on the workspace that it describes."""

import re
import shlex

import coast
import yaml

from fishhouse.cli import main
from support import PROJECT

GUIDE = (PROJECT / "docs/reference/assessment-files.md").read_text(encoding="utf-8")


def test_the_guides_workspace_is_part_of_the_one_that_is_built():
    (shown,) = map(yaml.safe_load, re.findall(r"```yaml\n(.*?)```", GUIDE, re.DOTALL))
    built = yaml.safe_load(coast.SPEC)
    for section, entries in shown.items():
        for entry in entries:
            assert any(entry.items() <= other.items() for other in built[section]), entry


def test_each_command_runs_and_writes_the_files_that_the_guide_names(assessed, monkeypatch):
    monkeypatch.chdir(assessed)
    for command in re.findall(r"^    fishhouse (?!build)(.*)$", GUIDE, re.MULTILINE):
        assert main(shlex.split(command)) == 0, command
    named = set(re.findall(r"\b(?:\w+\.(?:dat|ctl|ss\b)|(?:catch|cpue|se)\.csv)", GUIDE))
    written = {path.name for path in assessed.glob("exports/**/*")}
    assert named - written == {"lutjanus_synagris_catch_incomplete.dat"}
    assert len(named) == 12
