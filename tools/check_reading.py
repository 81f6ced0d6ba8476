"""Use the website as a reader would: follow links, search, copy, and look up the API."""

import inspect
import re

from playwright.sync_api import Page, expect

from tools.release import members
from tools.site.names import PUBLIC

DESKTOP, PHONE = 1280, 375
BACKGROUND = "getComputedStyle(document.body).backgroundColor"
TEXT_COLOURS = """[...new Set([...document.querySelectorAll("main *")]
    .filter((node) => node.firstChild?.nodeType === Node.TEXT_NODE && node.firstChild.data.trim())
    .map((node) => getComputedStyle(node).color))]"""


def visit(page: Page, url: str) -> None:
    """Open a page, and wait until its mathematics is typeset."""
    page.goto(url)
    page.locator("body.settled").wait_for()


def drag_slider(page: Page, base: str) -> None:
    visit(page, base + "index.html")
    frame = page.frame_locator("iframe")
    slider, readout, coefs = (frame.locator(name) for name in ("#slider", "#readout", "#coefs"))
    assert "λ = 39.962, df = 7" in readout.inner_text(), readout.inner_text()
    before = [*readout.inner_text().split(", "), coefs.inner_text()]
    slider.scroll_into_view_if_needed()
    slider.hover()
    page.mouse.down()
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 0.9 * box["width"], box["y"] + box["height"] / 2, steps=5)
    page.mouse.up()
    after = [*readout.inner_text().split(", "), coefs.inner_text()]
    assert len(after) == 5 and all(a != b for a, b in zip(before, after)), (before, after)


def leave_home(page: Page, base: str) -> None:
    """The first screen links the guide, the book and the API, on a phone too."""
    page.set_viewport_size({"width": PHONE, "height": 667})
    visit(page, base + "index.html")
    for target in "guide/00_which", "book/00_preface", "reference/api":
        expect(page.locator(f"main a[href$='{target}.html']").first).to_be_in_viewport()
    page.set_viewport_size({"width": DESKTOP, "height": 900})
    expect(page.locator(".navbar a[href$='lassodf.pdf']")).to_be_in_viewport()


def follow_references(page: Page, base: str) -> None:
    """A link shows its equation or statement on hover, and lands on it."""
    for start, label, words in [
        ("book/03_unbiased", "(4.17)", "(4.17)"),
        ("book/03_unbiased", "(2.3)", "(2.3)"),  # in another chapter
        ("book/03_unbiased", "Lemma 5", "Lemma 5. Let"),
        ("book/00_preface", "Theorem 1", "Theorem 1. Let"),  # in a table
        ("book/12_after_selection", "gap lemma", "Lemma (gap)."),
    ]:
        visit(page, f"{base}{start}.html")
        link = page.locator("main").get_by_role("link", name=label, exact=True).last
        link.hover()
        expect(page.locator(".tippy-box")).to_contain_text(words)
        expect(page.locator(".tippy-box mjx-math").first).to_be_in_viewport()
        link.click()
        page.locator("body.settled").wait_for()
        target = page.locator(":target")
        expect(target).to_contain_text(words)
        page.wait_for_function(
            "() => Math.abs(document.querySelector(':target').getBoundingClientRect().y - 100) < 60"
        )


def search(page: Page, base: str) -> None:
    """The right page comes first and names its part, and the guide and book precede the rest."""
    for query, part, target in [
        ("Cox", "Guide", "guide/05_survival"),
        ("Lemma 7", "Book", "book/07_conjecture.html.*#lemma-7"),
        ("positive cone", "Book", "book/(07_conjecture|a2_cone)"),
        ("impute median", "Guide", "guide/02_tables"),
        ("glm_cv", "API", "api/glm_cv"),
    ]:
        visit(page, base + "book/02_path.html")
        page.locator("#quarto-search button").click()
        page.locator(".aa-Input").fill(query)
        results = page.locator(".search-result-doc:not(.document-section)")
        expect(results.first.locator("a")).to_have_attribute("href", re.compile(target))
        parts = results.locator(".search-result-crumbs").all_inner_texts()
        assert parts[0] == part, (query, parts)
        is_later = [name not in ("Guide", "Book", "") for name in parts[1:]]
        assert is_later == sorted(is_later), (query, parts)


def copy_code(page: Page, base: str) -> None:
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, base + "index.html")
    page.locator(".code-copy-button").first.click()
    assert page.evaluate("navigator.clipboard.readText()") == "pip install ."


def read_on_phone(page: Page, base: str) -> None:
    """A wide equation says that it scrolls, and each cell of "Which call" has the whole width."""
    page.set_viewport_size({"width": PHONE, "height": 667})
    visit(page, base + "book/07_conjecture.html")
    sign = "box => getComputedStyle(box, '::after').content"
    assert "scroll" in page.locator(".math.display.scrolls").first.evaluate(sign)
    visit(page, base + "guide/00_which.html")
    widths = [cell.bounding_box()["width"] for cell in page.locator("main td:visible").all()]
    assert 0.8 * PHONE < min(widths) <= max(widths) < PHONE, widths


def brightness(colour: str) -> int:
    return max(map(int, re.findall(r"\d+", colour)[:3]))


def change_theme(page: Page, base: str) -> None:
    """The colours follow the reader's system, and a button changes them."""
    page.emulate_media(color_scheme="dark")
    for name in "book/02_path", "guide/01_analysis", "api/GLMFit":
        visit(page, f"{base}{name}.html")
        assert brightness(page.evaluate(BACKGROUND)) < 50
        assert not (dim := [c for c in page.evaluate(TEXT_COLOURS) if brightness(c) < 130]), dim
    page.locator(".quarto-color-scheme-toggle").click()
    page.wait_for_function(f"{BACKGROUND} === 'rgb(255, 255, 255)'")


def look_up_api(page: Page, base: str) -> None:
    """Every public name has a page, with its members, their arguments and a link to the source."""
    visit(page, base + "reference/api.html")
    assert sorted(page.locator("main dt").all_inner_texts()) == sorted(PUBLIC)
    for name, value in PUBLIC.items():
        page.goto(f"{base}api/{name}.html")
        assert page.locator(f"main > p a.source[href$='#source-{name}']").count() == 1, name
        entries = {"main": value}
        for label, member in members(value).items() if inspect.isclass(value) else []:
            assert page.locator(f"main #{label}").count() == 1, f"{name} lacks {label}"
            entries[f"#{label}"] = member
        for section, entry in entries.items():
            if inspect.isfunction(entry) or inspect.ismethod(entry) or hasattr(entry, "get_params"):
                described = page.locator(f"{section} > :not(section) .argument").all_inner_texts()
                missing = inspect.signature(entry).parameters.keys() - {"self", *described}
                assert not missing, f"{name}, {section}: {missing} is not described"


ACTIONS = [
    drag_slider, leave_home, follow_references, search, copy_code, read_on_phone, change_theme,
    look_up_api,
]  # fmt: skip
