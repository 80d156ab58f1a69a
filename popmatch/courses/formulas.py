"""Formulas between dollar signs, as MathML and as LaTeX that only typesets."""

import re
from functools import cache, lru_cache
from html import unescape
from xml.etree.ElementTree import Element

from latex2mathml import commands
from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol
from markupsafe import Markup

from popmatch.drawing.tikz import as_latex
from popmatch.support.errors import InputError
from popmatch.support.wording import quote
from popmatch.views.markup import html, joined

_LONGEST = 2_000
# These define commands, link or style, which a stranger's course must not do.
_REFUSED = {
    *(r"\def", r"\newcommand", r"\newenvironment", r"\DeclareMathOperator"),
    *(r"\href", r"\style", r"\class", r"\verb", r"\unicode"),
}
_ENVIRONMENT = re.compile(r"\\(begin|end)\{([pbvBV]?matrix|smallmatrix|array|cases|aligned)\}")
_ALIGNED = re.compile(r"(\\(?:begin|end))\{(?:align\*?|aligned|split)\}")
_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "accent", "linethickness"),
    *("stretchy", "fence", "form", "movablelimits", "columnalign", "width", "minsize", "maxsize"),
}


@lru_cache(maxsize=256)
def formula(source: str, displayed: bool) -> tuple[Markup, str]:
    """Give a formula's MathML and LaTeX. Raises `InputError` if it cannot be set."""
    if len(source) > _LONGEST:
        raise InputError(f"a formula has at most {_LONGEST:,} characters. Split this one.")
    # LaTeX needs "aligned" inside a formula, where the library knows only "split".
    source = _ALIGNED.sub(r"\1{aligned}", source)
    # What LaTeX would read as a comment, as a character's code, or as a command.
    for found in re.findall(r"\\[A-Za-z]+|\\.|\^\^|[%#$]", _ENVIRONMENT.sub("", source)):
        if found in (r"\begin", r"\end"):
            known = "aligned, cases, array and the matrices"
            raise InputError(f"a formula’s environments are {known}. Use one of those.")
        if not _only_typesets(found):
            raise InputError(f'a formula cannot hold "{found}". Correct or remove it.')
    try:
        display = "block" if displayed else "inline"
        mathml = _written(convert_to_element(_ALIGNED.sub(r"\1{split}", source), display=display))
    # The library has no common class for its errors.
    except Exception:
        mathml = None
    bare = re.sub(r"\\.", "", source)
    if mathml is None or bare.count("{") != bare.count("}"):
        raise InputError(f"the formula {quote(source)} is not complete. Check its braces.")
    latex = re.sub(
        r"[^\x00-\x7f]", lambda x: rf"\text{{{as_latex(x[0])}}}", " ".join(source.split())
    )
    return mathml, rf"\[{latex}\]" if displayed else f"${latex}$"


def _only_typesets(command: str) -> bool:
    if re.fullmatch(r"\\[^A-Za-z\[\]()]", command):
        return True
    known = command in _commands() or convert_symbol(command) is not None
    return known and command.startswith("\\") and command not in _REFUSED


@cache
def _commands() -> set[str]:
    """Collect the commands that the library knows besides its symbols."""
    values = (x for name, x in vars(commands).items() if name.isupper())
    return {name for x in values for name in (x if isinstance(x, tuple | dict | set) else [x])}


def _written(element: Element) -> Markup:
    """Write MathML with all text escaped. The library's own writer leaves text as it is."""
    kept = ((name, x) for name, x in element.attrib.items() if name in _ATTRIBUTES)
    attributes = joined(html(' {}="{}"', *attribute) for attribute in kept)
    content = unescape(element.text or ""), joined(map(_written, element))
    return html("<{0}{1}>{2}{3}</{0}>", element.tag, attributes, *content)
