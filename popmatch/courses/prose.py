"""A course's Markdown as HTML and LaTeX. Nothing in it runs or loads, and raw HTML stays text."""

import re
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from markupsafe import Markup, escape
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from popmatch.courses.course import Prose, Text
from popmatch.courses.formulas import formula
from popmatch.drawing.tikz import as_latex
from popmatch.model.glossary import GLOSSARY
from popmatch.support.errors import InputError
from popmatch.views.markup import html, joined, with_terms

_MARKDOWN = (
    MarkdownIt("js-default", {"maxNesting": 20})
    .disable("image")
    .use(front_matter_plugin)
    .use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
)
# What stands before and after each kind of node's content in LaTeX.
_LATEX = {
    "em": (r"\emph{", "}"),
    "strong": (r"\textbf{", "}"),
    "heading": (r"\textbf{", "}\\par\n"),
    "paragraph": ("", "\\par\n"),
    "blockquote": ("\\begin{quote}\n", "\\end{quote}\n"),
    "bullet_list": ("\\begin{itemize}\n", "\\end{itemize}\n"),
    "ordered_list": ("\\begin{enumerate}\n", "\\end{enumerate}\n"),
    "list_item": (r"\item{}", ""),
}
_BREAKS = {
    "softbreak": Prose(" ", " ", " "),
    "hardbreak": Prose(Markup("<br>"), "\\newline\n", "\n"),
    "hr": Prose(Markup("<hr>"), "\\medskip\n", ""),
}


def parsed(text: str) -> list[SyntaxTreeNode]:
    """Cut Markdown into its headings, paragraphs, lists, fences and so on."""
    return SyntaxTreeNode(_MARKDOWN.parse(text)).children


class Typesetter:
    """Sets the text of one page. Each term of the glossary gets a tooltip at its first use."""

    def __init__(self, warnings: list[str]) -> None:
        self._warnings, self._unused = warnings, set(GLOSSARY)
        self.links: list[tuple[int, str]] = []
        """The line of each link to a page of the course, and that page's key."""

    def text(self, markdown: str, line: int) -> Text:
        """Set Markdown that stands in a block, at this line."""
        return tuple(self.prose(node, line) for node in parsed(f"\n{markdown}"))

    def title(self, heading: SyntaxTreeNode, line: int) -> Prose:
        return self._content(heading, line, set())

    def prose(self, node: SyntaxTreeNode, line: int) -> Prose:
        return self._set(node, line, self._unused)

    def _content(self, node: SyntaxTreeNode, line: int, terms: set[str]) -> Prose:
        parts = [self._set(child, line, terms) for child in node.children]
        between = " & " if node.type == "tr" else ""
        latex, words = between.join(x.latex for x in parts), "".join(x.words for x in parts)
        return Prose(joined(x.html for x in parts), latex, words)

    def _set(self, node: SyntaxTreeNode, line: int, terms: set[str]) -> Prose:
        kind = node.type
        if kind == "text":
            return Prose(with_terms(node.content, terms), as_latex(node.content), node.content)
        if kind in _BREAKS:
            return _BREAKS[kind]
        if kind.startswith("math"):
            return self._formula(node.content.strip(), kind != "math_inline", line)
        if kind in ("code_inline", "code_block", "fence"):
            return _code(node.content, inline=kind == "code_inline")
        content = self._content(node, line, set() if kind in ("link", "heading") else terms)
        if kind == "link":
            address = str(node.attrs["href"])
            self.links += [(line, unquote(address[1:]))] if address.startswith("#") else []
            return _link(address, content)
        if kind == "inline":
            return content
        return Prose(
            _element(node, content.html), _latex(node, content.latex), f"{content.words}\n"
        )

    def _formula(self, source: str, displayed: bool, line: int) -> Prose:
        try:
            # A slide is filled by counting lines, so the words have as many as the formula takes.
            rows = ["…", *source.split(r"\\"), ""] if displayed else [source]
            return Prose(*formula(source, displayed), "\n".join(rows))
        except InputError as error:
            self._warn(line, f"{error} Until then it is shown as typed.")
            return _code(source, inline=True)

    def _warn(self, line: int, message: str) -> None:
        self._warnings.append(f"line {line}: {message}")


def _code(code: str, inline: bool) -> Prose:
    lines = (as_latex(line).replace(" ", "~") for line in code.rstrip("\n").split("\n"))
    latex = "\\newline\n".join(rf"\mbox{{}}\texttt{{{line}}}" for line in lines)
    if inline:
        return Prose(html("<code>{}</code>", code), latex, code)
    return Prose(html("<pre><code>{}</code></pre>", code), f"{latex}\\par\n", code)


def _link(address: str, label: Prose) -> Prose:
    """Link to a page of the course or of the web. Any other address is left out."""
    if address.startswith("#"):
        link = html('<a href="{}" data-page="{}">{}</a>', address, unquote(address[1:]), label.html)
        return label._replace(html=link)
    if not re.match("(?i)https?://|mailto:", address):
        return label
    link = html(
        '<a href="{}" target="_blank" rel="noopener noreferrer">{}</a>', address, label.html
    )
    named = "" if address == label.words else rf" (\texttt{{{as_latex(address)}}})"
    return Prose(link, label.latex + named, label.words)


def _element(node: SyntaxTreeNode, content: str) -> Markup:
    if node.hidden:
        return escape(content)
    # The parser makes these: a list's first number, and a column's alignment.
    attributes = joined(html(' {}="{}"', *attribute) for attribute in node.attrs.items())
    return html("<{0}{1}>{2}</{0}>", node.tag, attributes, content)


def _latex(node: SyntaxTreeNode, content: str) -> str:
    if node.type == "table":
        columns = "l" * len(node.children[0].children[0].children)
        return f"\\begin{{tabular}}{{{columns}}}\n{content}\\end{{tabular}}\\par\n"
    rows = {"tr": ("{}", " \\\\\n"), "thead": ("", "\\hline\n")}
    before, after = (_LATEX | rows).get(node.type, ("", ""))
    return before + content + after
