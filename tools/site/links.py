"""Turn a notebook's links, which can name only a heading, into the website's."""

import re
from pathlib import Path
from urllib.parse import unquote

from tools.references import HEADING, LINK, jupyter_anchor, prose_of
from tools.site.boxes import STATEMENT, identifier
from tools.site.names import linked_name

TAGGED = re.compile(r"\$\$[^$]*\\tag\{([^}]*)\}[^$]*\$\$")
# One pass takes each whole, so that nothing inside a link, a heading or code is touched.
PIECE = re.compile(
    rf"(?s:```.*?```)|{HEADING.pattern}|\$\$[^$]*\$\$|{LINK.pattern}|`[^`\n]*`",
    re.MULTILINE,
)


def site_anchor(anchor: str) -> str:
    return re.sub(r"[^\w-]", "", unquote(anchor).lower())


def sections_of(page: Path) -> dict[str, str]:
    """The prose under each heading, by Jupyter's anchor. The title is the first."""
    _, *parts = HEADING.split("\n\n".join(prose_of(page)))
    return dict(zip(map(jupyter_anchor, parts[::2]), parts[1::2]))


def result_named(label: str, sections: dict[str, str], anchor: str) -> str | None:
    """The anchor of the equation or statement that a link's label names, if it names one."""
    prose = "".join(sections.values())
    for tag in TAGGED.findall(prose):
        if f"({tag})" in label:
            return identifier(f"equation {tag}")
    numbered = re.sub(r"s (\d)", r" \1", label)  # "Lemmas 5" of "Lemmas 5 and 6"
    if f"{numbered}." in STATEMENT.findall(prose):
        return identifier(numbered)
    # That "6", or "the gap lemma", is known by the section that the link names.
    for name in STATEMENT.findall(sections.get(unquote(anchor), "")):
        kind, _, number = identifier(name).partition("-")
        if label == number or kind in label.lower().split():
            return identifier(name)
    return None


def site_link(label: str, target: str, page: Path) -> str:
    file, _, anchor = target.partition("#")
    if file and not file.endswith(".ipynb"):
        return f"[{label}]({target})"
    sections = sections_of(page.parent / (file or page.name))
    if result := result_named(label, sections, anchor):
        return f"[{label}]({file}#{result}){{.quarto-xref}}"  # which Quarto shows on hover
    if unquote(anchor) in ("", next(iter(sections))):
        return f"[{label}]({file or page.name})"
    return f"[{label}]({file}#{site_anchor(anchor)})"


def with_links(prose: str, page: Path) -> str:
    """Give headings and equations their anchors, convert links, and link the API's names."""

    def convert(match: re.Match[str]) -> str:
        piece = match[0]
        if heading := HEADING.match(piece):
            return f"{piece} {{#{site_anchor(jupyter_anchor(heading[1]))}}}"
        if equation := TAGGED.fullmatch(piece):
            return f"[{piece}]{{#{identifier(f'equation {equation[1]}')} .equation}}"
        if link := LINK.fullmatch(piece):
            return site_link(link[1], link[2], page)
        return linked_name(piece)

    return PIECE.sub(convert, prose)
