"""Errors that users see as a message, without a traceback."""

import difflib
from collections.abc import Iterable


class SalmonrefError(Exception):
    """A problem that the user can cure. The message names the place and the cure."""


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choices, or nothing when none is near."""
    near = difflib.get_close_matches(word, list(choices), n=3)
    return f" Did you mean {' or '.join(near)}?" if near else ""
