"""Box the statements, proofs and exercises of plain Markdown, and fold the solutions."""

import re

STATEMENT = re.compile(r"\*\*((?:Lemma|Theorem|Proposition|Definition|Claim)\b[^*]*)\*\*")
EXERCISE_ENDS = r"\*\*Exercise|#+ |Next:"
FOLD, UNFOLD = "<details><summary>Solution</summary>", "</details>"


def identifier(name: str) -> str:
    """The anchor of a statement or an equation, such as lemma-7."""
    return re.sub(r"\W+", "-", name.lower()).strip("-")


def opening(paragraph: str) -> tuple[str, str]:
    """The kind of box that a paragraph opens, and its anchor. Either may be empty."""
    if statement := STATEMENT.match(paragraph):
        return "statement", f"#{identifier(statement[1])} "
    if paragraph.startswith("**Problem"):
        return "problem", ""
    return "proof" if paragraph.startswith("**Proof.**") else "", ""


def boxed(prose: str) -> str:
    """Put statements, proofs and problems in boxes."""
    paragraphs, result, box = prose.split("\n\n"), [], None
    for i, paragraph in enumerate(paragraphs):
        opens, anchor = opening(paragraph)
        section = re.split(r"\n\n(?=#|\*\*(?!Proof))", "\n\n".join(paragraphs[i:]))[0]
        is_mid_sentence = paragraph[0] == "$" or paragraph[0].islower()
        goes_on = {
            "statement": "**Proof.**" in section or is_mid_sentence,
            "problem": False,
            "proof": not paragraphs[i - 1].endswith("∎"),
        }
        if box and (opens or not goes_on[box]):
            result.append(":::")
            box = None
        if opens:
            result.append(f"::: {{{anchor}.box-{opens}}}")  # Quarto would relabel a .proof
            box = opens
        result.append(paragraph)
    return "\n\n".join(result + [":::"] * bool(box))


def with_boxes(prose: str, closing: list[str]) -> tuple[str, list[str]]:
    """One cell's prose in its boxes.

    A solution may run through several cells. So this takes the lines that would close the
    exercise that is open before the cell, and returns those for the one that is open after it.
    """
    parts = []
    for part in re.split(rf"\n\n+(?={EXERCISE_ENDS}|\*\*Solution\.)", prose):
        if re.match(EXERCISE_ENDS, part):
            parts += closing
            closing = []
        if part.startswith("**Exercise"):
            parts.append("::: box-exercise")
            closing = [":::"]
        elif part.startswith("**Solution.**") and closing == [":::"]:
            parts.append(FOLD)
            part = part.removeprefix("**Solution.**")
            closing = [UNFOLD, ":::"]
        if part.strip():
            parts.append(boxed(part.strip()))
    return "\n\n".join(parts), closing
