"""The wheel carries all that it needs, and writes only inside the workspace."""

import os
import subprocess
import sys
import sysconfig
import venv

from support import PROJECT, query


def test_an_installed_wheel_builds_the_demo_outside_the_checkout(tmp_path):
    def run(*command):
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout.strip()

    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, PROJECT)
    home = tmp_path / "environment"
    venv.create(home)
    places = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python, command = (f"{places['scripts']}/{name}" for name in ("python", "fishhouse"))
    (wheel,) = tmp_path.glob("*.whl")
    run(
        sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index", wheel
    )
    # The dependencies are borrowed, so that the test needs no network. The checkout is not.
    (home / places["purelib"] / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert str(home) in run(python, "-c", "import fishhouse; print(fishhouse.__file__)")

    installed = sorted(home.rglob("*"))
    run(command, "init", "--demo", "demo")
    run(command, "build", "--strict", "demo")
    run(command, "report", "demo")
    assert query(tmp_path / "demo", "select count(distinct survey) from samples") == [(4,)]
    assert sorted(home.rglob("*")) == installed
    assert {path.name for path in tmp_path.iterdir()} == {"demo", "environment", wheel.name}
