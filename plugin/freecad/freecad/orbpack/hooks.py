"""What a packing asks of the window. The window fills these in, so that nothing here imports it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Callable

from .jobs import Job, Outcome


@dataclass
class Hooks:
    """The defaults serve where there is no window."""

    view_provider: type | None = None
    sheets_view_provider: type | None = None
    finish_search: Callable[[Job[Outcome], Any], Outcome] = lambda job, packing: job.finish()
    finish: Callable[[Job[Any], str], Any] = lambda job, title: job.finish()


HOOKS = Hooks()
