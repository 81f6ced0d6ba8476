"""The public names, and the address of each in the API reference."""

import inspect
import re
from functools import cache

import lassodf
from tools.release import members

PUBLIC = {name: getattr(lassodf, name) for name in [*lassodf.__all__, "LassoIC", "LassoClassifier"]}
# The variable by which prose calls an object of that class, as in `path.coef_at`.
VARIABLES = {"LassoPath": "path", "LassoFit": "fit", "Moments": "Moments", "LassoCVPath": "cv"}


def attributes(cls: type) -> list[str]:
    """The names under "Attributes:" in a class's docstring."""
    return re.findall(r"(?m)^    (\w+): ", inspect.getdoc(cls).partition("Attributes:")[2])


def methods(cls: type) -> list[str]:
    """A class's other public methods and properties."""
    return [name for name in members(cls) if name not in attributes(cls)]


def summary(name: str) -> str:
    return inspect.getdoc(PUBLIC[name]).partition("\n\n")[0].replace("\n", " ")


@cache
def addresses() -> dict[str, str]:
    """Where each name in backticks leads. A member's bare name goes to its first owner."""
    found = {name: f"/api/{name}.qmd" for name in PUBLIC}
    for owner in [*VARIABLES, *(name for name in PUBLIC if inspect.isclass(PUBLIC[name]))]:
        for name in attributes(PUBLIC[owner]) + methods(PUBLIC[owner]):
            address = found[f"{owner}.{name}"] = f"/api/{owner}.qmd#{name}"
            if owner in VARIABLES:
                found[f"{VARIABLES[owner]}.{name}"] = address
                if "_" in name and name != "lambda_min":  # that one is mostly the option
                    found.setdefault(name, address)
    return found


def linked_name(code: str) -> str:
    """A span of code, as a link if it is a name that the reference has."""
    address = addresses().get(code.strip("`"))
    return f"[{code}]({address})" if address else code


def as_markdown(text: str) -> str:
    """A docstring's text, in which only backticks are markup."""

    def convert(match: re.Match[str]) -> str:
        return linked_name(match[0]) if match[0][0] == "`" else f"\\{match[0]}"

    return re.sub(r"""`[^`]+`|[][\\*_|<>$^~@"']""", convert, text)
