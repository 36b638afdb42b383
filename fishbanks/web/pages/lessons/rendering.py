"""A lesson's Markdown as HTML. Any HTML in it stays text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from fishbanks.web.pages.lessons.contents import is_for_host, served_link

FOR_AUTHORS = "\n## How a lesson is laid out"
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


@dataclass(frozen=True)
class Text:
    title: str
    html: str
    has_links: bool


def render(markdown: str, source: str, is_host: bool, keeps_title: bool = False) -> Text:
    """`source` is the file's path in the lessons' folder. Its first heading is the title."""
    tokens = _MARKDOWN.parse(markdown.partition(FOR_AUTHORS)[0])
    for span in _spans(tokens):
        for key in {"href", "src"} & span.attrs.keys():
            span.attrs[key] = served_link(str(span.attrs[key]), source)
        if re.match(r"/(lab|host)\b", str(span.attrs.get("href"))):  # The lesson is still needed beside them.
            span.attrs |= {"target": "_blank", "title": "Opens in a new tab"}
    title = ""
    if tokens and tokens[0].tag == "h1":
        title, tokens = "".join(span.content for span in _spans(tokens[:3])), tokens[0 if keeps_title else 3 :]
    tree = SyntaxTreeNode(tokens)
    if not is_host:
        _drop_hosts_parts(tree)
    tokens = list(_in_sections(tree))
    html = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    return Text(title, html, any(span.type == "link_open" for span in _spans(tokens)))


def _spans(tokens: list[Token]) -> Iterator[Token]:
    return (span for token in tokens for span in token.children or [])


def _drop_hosts_parts(node: SyntaxTreeNode) -> None:
    """Leave out each list item, row or paragraph with a link that a student cannot follow."""

    def is_hosts(part: SyntaxTreeNode) -> bool:
        links = (span.attrs.get("href") or span.attrs.get("src") or "" for span in _spans(part.to_tokens()))
        return part.type in ("list_item", "tr", "paragraph", "heading") and any(is_for_host(str(to)) for to in links)

    node.children = [child for child in node.children if not is_hosts(child)]
    for child in node.children:
        _drop_hosts_parts(child)


def _markup(html: str) -> Token:
    return Token("html_block", "", 0, content=html)


def _in_sections(tree: SyntaxTreeNode) -> Iterator[Token]:
    """A section for each heading, so that print keeps a question and its lines on one page."""
    yield _markup("<section>")
    for block in tree.children:
        tokens = block.to_tokens()
        if block.type == "heading" and block.tag != "h1":
            words = "".join(span.content for span in _spans(tokens))
            tokens[0].attrs["id"] = re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-")
            yield _markup(f'</section><section class="under-{block.tag}">')
        yield from _dressed(tokens)
    yield _markup("</section>")


def _dressed(tokens: list[Token]) -> Iterator[Token]:
    for at, token in enumerate(tokens):
        if token.type == "table_open":
            yield _markup('<div class="scrolls" tabindex="0" role="group" aria-label="Table">')
        elif token.type == "fence" and (file := token.info.partition(" file=")[2]):
            yield _markup(f'<p class="file-name">{escape(file)}</p>')
        elif token.type == "blockquote_open" and any(t.content.startswith("Sketch") for t in tokens[at + 2 : at + 3]):
            token.attrs["class"] = "to-sketch"
        yield token
        if token.type == "table_close":
            yield _markup("</div>")
