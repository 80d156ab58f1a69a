"""Markdown that is valid, but most likely not what a course's author meant."""

import difflib
import re
from collections.abc import Iterator

from markdown_it.tree import SyntaxTreeNode

from popmatch.courses.blocks import BLOCKS
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_MOST_SEARCHED = 5_000
_IN_TEXT = {
    r"!\[[^\]\n]*\]\(": "a course loads no picture. Use a link, or an explore block.",
    r"<!--": "a comment hides nothing here, and students will see it. Remove it.",
    r"(?m)^#{1,2}[^# \t\n\d]": 'this starts no page. For a heading, put a space after the "#".',
    r"\\[(\[].*\\[)\]]|^\\begin\{": "this is no formula here. Write a formula between $ signs.",
    r"\[\^\w+\]": "a course has no footnotes. Move the note into the text.",
}
# A cell that ends in the middle of a formula.
_IN_A_CELL = {
    r"^\$$|^[^$]*(\$[^$]*\$[^$]*)*\$[\\A-Za-z][^$]*$": 'a "|" ends the cell, even in a formula, '
    r'so some of this row is lost. Write "\|" there.'
}
_IN_CODE = {
    r"(?m)^id: .*\n(.*\n){0,99}(goal|kind):": "this is shown as code. For a block, open it with "
    "```task or ```exercise, at the left margin."
}


def line_of(node: SyntaxTreeNode) -> int:
    return node.map[0] + 1 if node.map else 1


def name_of(node: SyntaxTreeNode) -> str:
    """Give the word that opens a fence, or nothing for any other node."""
    return node.info.strip().lower() if node.type == "fence" else ""


def refuse_many(nodes: list[SyntaxTreeNode], most: int, what: str) -> None:
    if len(nodes) > most:
        line = line_of(nodes[most])
        raise InputError(f"line {line}: a course has at most {most} {what}. Split it in two.")


def refuse_stray_blocks(node: SyntaxTreeNode) -> None:
    """Refuse what was meant as a block, but would be shown as code."""
    for inner in node.walk():
        if not (name := name_of(inner)) or name in ("yaml", "markdown", "md", "text"):
            continue
        line = line_of(inner)
        if name in BLOCKS:
            raise InputError(f"line {line}: a block cannot be in a list or a quote. Move it out.")
        has_keys = re.search(r"(?m)^(id|kind|goal|lists|sample): ", inner.content)
        if has_keys or difflib.get_close_matches(name, BLOCKS, cutoff=0.75):
            raise InputError(
                f"line {line}: the block {quote(name)} is not known. Use one of "
                f'{", ".join(BLOCKS)}; or "text", to show it as code.'
            )


def refuse_stray_settings(node: SyntaxTreeNode) -> None:
    """Refuse the mark of homework where it would be mere text, and leave solutions on show."""
    for inner in node.walk():
        if inner.type == "inline" and re.search(r"(?im)^homework *: *(true|yes)\b", inner.content):
            raise InputError(
                f'line {line_of(inner)}: "homework: true" counts only at the very top, between two '
                'lines of "---". Move it there.'
            )


def refuse_unclosed(fence: SyntaxTreeNode) -> None:
    if re.search(r"(?m)^(```|## )", fence.content):
        raise InputError(f"line {line_of(fence)}: this block is not closed. End it with ```.")


def likely_slips(node: SyntaxTreeNode) -> Iterator[str]:
    for inner in node.walk():
        is_code = inner.type == "code_block" or (inner.type == "fence" and name_of(inner) != "text")
        patterns = _IN_TEXT if inner.type == "inline" else _IN_CODE if is_code else {}
        if inner.parent and inner.parent.type in ("th", "td"):
            patterns = patterns | _IN_A_CELL
        for pattern, advice in patterns.items():
            if found := re.search(pattern, inner.content[:_MOST_SEARCHED]):
                line = line_of(inner) + inner.content.count("\n", 0, found.start())
                yield f"line {line}: {advice}"
