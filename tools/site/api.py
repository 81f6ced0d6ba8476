"""Write the API reference: a page for each public name, and one for the types in signatures."""

import inspect
import json
import re
import textwrap
from typing import Any

import griffe

from tools import ROOT
from tools.site.names import PUBLIC, as_markdown, methods, summary


def signature(name: str, function: Any) -> str:
    """A call with its defaults. The types stand with the arguments' descriptions."""
    given = inspect.signature(function).parameters.values()
    bare = inspect.Signature([p.replace(annotation=p.empty) for p in given if p.name != "self"])
    return f"```{{.python .code-overflow-wrap}}\n{name}{bare}\n```"


def source_link(item: griffe.Object) -> str:
    """A link to the cell that defines a function or class, in the notebook that exports it."""
    item = item.final_target if item.is_alias else item
    header = re.search(r"File to edit: .*?nbs/(.*\.ipynb)", item.filepath.read_text("utf-8"))
    name = item.name if item.parent.is_module else item.parent.name
    return f"[Source notebook](/{header[1]}#source-{name}){{.source}}"


def entry(term: str, text: str) -> str:
    """An item of a definition list."""
    return f"{term}\n:   {textwrap.indent(text, '    ').strip()}"


class Reference:
    """Writes the pages from the package's source, and notes the private types that they name."""

    def __init__(self) -> None:
        self.package = griffe.load("lassodf", search_paths=[ROOT], docstring_parser="google")
        self.types: list[str] = []

    def type_of(self, annotation: griffe.Expr | str) -> str:
        """An annotation as the source spells it, with a link for each name of ours."""
        pieces = [annotation] if isinstance(annotation, str) else annotation.iterate(flat=True)
        return f"[{''.join(map(self.type_piece, pieces))}]{{.type}}"

    def type_piece(self, piece: griffe.ExprName | str) -> str:
        if isinstance(piece, str) or not piece.canonical_path.startswith("lassodf."):
            return as_markdown(str(piece))
        if piece.name in PUBLIC:
            return f"[{piece.name}]({piece.name}.qmd)"
        if piece.canonical_path not in self.types:
            self.types.append(piece.canonical_path)
        return f"[{piece.name}](types.qmd#{piece.name})"

    def description(self, item: griffe.Object) -> list[str]:
        """A docstring's paragraphs and lists, and the type of the result."""
        parts, result = [], ""
        for section in item.docstring.parsed:
            if section.kind == "text":
                parts.append(as_markdown(section.value))
            elif section.kind == "returns":
                result = as_markdown(" ".join(value.description for value in section.value))
            else:
                is_attribute = section.kind == "attributes"
                parts.append("**Attributes**" if is_attribute else "**Arguments**")
                for value in section.value:
                    anchor = f"#{value.name} .attribute" if is_attribute else ".argument"
                    annotation = value.annotation
                    if is_attribute and value.name in item.all_members:
                        annotation = item.all_members[value.name].annotation
                    kind = self.type_of(annotation) if annotation else ""
                    term = f"[`{value.name}`]{{{anchor}}} {kind}"
                    parts.append(entry(term, as_markdown(value.description)))
        if item.is_function and item.returns:
            parts += ["**Returns** " + self.type_of(item.returns), result]
        return parts

    def page(self, name: str) -> list[str]:
        item, value = self.package[name], PUBLIC[name]
        parts = [source_link(item)]
        if not item.is_class or hasattr(value, "get_params"):  # users construct only estimators
            parts.append(signature(name, value))
        parts += self.description(item)
        for label in methods(value) if item.is_class else []:
            member = item.all_members[label]
            parts += [f"## `{label}` {{#{label}}}", source_link(member)]
            if member.is_function:
                parts.append(signature(label, getattr(value, label)))
            else:
                parts.append("Property: " + self.type_of(member.annotation))
            parts += self.description(member)
        return parts

    def meaning(self, item: griffe.Object) -> str:
        """What a private type stands for."""
        if item.is_class:
            heirs = [n for n, v in PUBLIC.items() if inspect.isclass(v) and self.is_heir(v, item)]
            return as_markdown(" or ".join(f"`{name}`" for name in heirs) or item.docstring.value)
        if str(item.value).startswith("TypeVar"):
            return "The kind of fit that the path's own family has."
        comment = re.search(r"  # (.*)", item.source)
        return self.type_of(item.value) + (f": {as_markdown(comment[1])}." if comment else "")

    @staticmethod
    def is_heir(cls: type, base: griffe.Object) -> bool:
        return base.name in [parent.__name__ for parent in cls.__mro__]

    def types_page(self) -> list[str]:
        entries = {}
        for path in self.types:  # which grows, since one type may name another
            item = self.package.modules_collection[path]
            entries[item.name] = entry(f"[`{item.name}`]{{#{item.name}}}", self.meaning(item))
        return ["What the names in signatures stand for.", *map(entries.get, sorted(entries))]


def document(title: str, about: str, parts: list[str]) -> str:
    front = json.dumps({"title": as_markdown(title), "description-meta": about})
    return "\n\n".join([f"---\n{front}\n---", *filter(None, parts)]) + "\n"


def api_pages() -> dict[str, str]:
    """The text of each page, by its file's name."""
    reference = Reference()
    pages = {f"{name}.qmd": document(name, summary(name), reference.page(name)) for name in PUBLIC}
    pages["types.qmd"] = document("Types", "The types in signatures.", reference.types_page())
    return pages
