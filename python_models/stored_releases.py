from typing import Any

from fishhouse._pipeline.releases import stored_releases
from fishhouse._workspace.loading import current_workspace


def model(dbt: Any, session: Any) -> Any:
    return stored_releases(current_workspace().root)
