"""Python models run on threads, and two that import one package can see it half loaded."""

import pkgutil
from importlib import import_module

from fishhouse import _pipeline

_SHARED_LIBRARIES = ("pandas", "scipy.linalg", "scipy.sparse", "scipy.special")


def import_for_models() -> None:
    ours = pkgutil.walk_packages(_pipeline.__path__, f"{_pipeline.__name__}.")
    for name in (*_SHARED_LIBRARIES, *(module.name for module in ours)):
        import_module(name)
