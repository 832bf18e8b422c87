"""The one Jinja environment, in which every page of every report is filled."""

from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape

from salmonref.core.wording import spans
from salmonref.workflow.evidence import MEANINGS
from salmonref.workflow.exhibits.text import SUBSCRIPT, shown
from salmonref.workflow.report import addresses

HTML: dict[str, Any] = {"autoescape": True, "trim_blocks": True, "lstrip_blocks": True}
# Jinja's own comment mark opens Quarto's labels.
MARKDOWN: dict[str, Any] = {
    "comment_start_string": "<#",
    "comment_end_string": "#>",
    "keep_trailing_newline": True,
}


def lowered(text: str) -> Markup:
    """Plain text as HTML, with its subscripts. On Markup, `sub` would escape the new tags."""
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def environment(folders: list[Path], **syntax: Any) -> jinja2.Environment:
    """The templates in `folders`, of which the first to have a name wins.

    `syntax` is HTML or MARKDOWN. A name that a template misspells is an error, never a blank.
    """
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader(folders),
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
        optimized=False,  # Folding constants takes longer than it saves.
        **syntax,
    )
    jinja.filters |= {"slug": addresses.anchor, "shown": shown, "spans": spans, "lowered": lowered}
    jinja.globals |= {"at": addresses, "meanings": MEANINGS}
    return jinja
