"""Open every built page in headless Chromium, under a base path, and check what a reader gets."""

import argparse
import os
import re
import shutil
import sys
import threading
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import unquote, urldefrag

from playwright.sync_api import Error, Page, sync_playwright

from tools import tally
from tools.check_downloads import CHECKS
from tools.check_reading import ACTIONS, DESKTOP, PHONE, visit
from tools.check_regions import drag_response
from tools.references import reference_problems
from tools.site import SITE

BASE_PATH = "/some/base/"
RESULTS = "equation-", "lemma", "theorem", "proposition", "definition"
SURVEY = """() => {
    const article = document.querySelector("main"), prose = article.cloneNode(true);
    const verbatim = prose.querySelectorAll("pre, code, .type, mjx-container, script");
    verbatim.forEach((node) => node.remove());
    const all = (selector) => [...document.querySelectorAll(selector)];
    return {
        prose: prose.textContent,
        text: article.textContent,
        ids: all("[id]").map((node) => node.id),
        links: all("a[href]").map((node) => node.href),
        uncopied: all("pre.sourceCode").length - all(".code-copy-button").length,
        loose: all("main a:not(.quarto-xref)").map((node) => node.textContent)
            .filter((text) => /^(\\(\\d\\.\\d+\\)|(Lemma|Theorem)s? \\d)$/.test(text)),
        unfinished: all(".box-statement > p:last-child")
            .filter((node) => /[\\w,:]$/.test(node.lastChild.data ?? "")).length,
        in_sidebar: all("#quarto-sidebar .sidebar-link.active").length,
        math_errors: all("mjx-merror, mjx-mtext[style*='red']").length,
        bad_images: all("main img").filter((i) => !i.naturalWidth || !/\\s/.test(i.alt)).length,
    };
}"""
# Formulas and tables that are cut off, and do not say that they scroll.
UNMARKED = """async () => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const edge = document.querySelector("main").getBoundingClientRect().right + 1;
    return [...document.querySelectorAll("main :is(mjx-math, table)")].filter(
        (node) => node.getBoundingClientRect().right > edge && !node.closest(".scrolls")
    ).length;
}"""
FITS = """async () => {
    await new Promise((done) => setTimeout(done, 400));  // until it has been drawn again
    const root = document.documentElement;
    return root.scrollWidth <= innerWidth && root.scrollHeight <= innerHeight;
}"""


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path: str) -> str:
        inside = path.startswith(BASE_PATH)
        return super().translate_path("/" + path.removeprefix(BASE_PATH) if inside else "/missing")

    def handle(self) -> None:
        with suppress(ConnectionError):  # a tab that closes abandons its requests
            super().handle()

    def log_message(self, *args: object) -> None:
        pass


def listen(page: Page, base: str, problems: list[str]) -> None:
    """Record errors. A request that leaves the site is recorded and never sent."""
    page.on("console", lambda m: m.type == "error" and problems.append(f"console: {m.text}"))
    page.on("pageerror", lambda error: problems.append(f"script: {error}"))
    page.route(
        lambda url: not url.startswith(base),
        lambda route: (problems.append(f"request to {route.request.url}"), route.abort())[1],
    )


def open_solutions(page: Page) -> list[str]:
    """Each exercise hides its solution until a click, and then shows all of it."""
    problems, exercises = [], page.locator(".box-exercise").all()
    labels = page.locator("main strong").all_text_contents()
    if sum(label.startswith("Exercise") for label in labels) != len(exercises):
        problems.append("an exercise without a box")
    problems += ["a solution that is not folded"] * labels.count("Solution.")
    for exercise in exercises:
        parts = exercise.locator("details > :not(summary), details mjx-container").all()
        if not parts or any(part.is_visible() for part in parts):
            problems.append("an exercise without a folded solution")
            continue
        exercise.locator("summary").click()
        if not all(part.is_visible() for part in parts):
            problems.append("a solution that does not open")
    return problems


def survey(page: Page, url: str, problems: list[str], shots: Path | None) -> dict:
    visit(page, url)
    problems += open_solutions(page)
    found = page.evaluate(SURVEY)
    problems += [
        f"raw TeX: {m}" for m in re.findall(r".{0,20}(?:\$|\\[a-zA-Z(\[]).{0,20}", found["prose"])
    ]
    problems += [
        f"raw markup: {m}" for m in re.findall(r".{0,20}(?::::|\*\*\w|`).{0,20}", found["prose"])
    ]
    problems += [f"leaked directive: {m}" for m in re.findall(r"#\s?\|.*", found["text"])]
    problems += ["a typesetting error"] * found["math_errors"]
    problems += ["an image that is missing or has no alt text"] * found["bad_images"]
    problems += ["a statement's box that closes in mid-sentence"] * found["unfinished"]
    problems += ["a code block without a copy button"] * found["uncopied"]
    problems += [f"the link {label} does not land on it" for label in found["loose"]]
    anchors = Counter(name for name in found["ids"] if name.startswith(RESULTS))
    problems += [f"two anchors are called {name}" for name in anchors if anchors[name] > 1]
    if not found["in_sidebar"] and not url.endswith(f"{BASE_PATH}index.html"):
        problems.append("in no sidebar: see tools/site/sidebar.py")
    for width in PHONE, DESKTOP:
        page.set_viewport_size({"width": width, "height": 900})
        problems += [f"something is cut off at {width} pixels"] * page.evaluate(UNMARKED)
        if page.evaluate("document.documentElement.scrollWidth") > width:
            problems.append(f"wider than a screen of {width} pixels")
        if not all(frame.evaluate(FITS) for frame in page.main_frame.child_frames):
            problems.append(f"a live figure overflows its frame at {width} pixels")
        if shots:
            page.wait_for_timeout(300)  # the theme animates a change of width
            name = url.partition(BASE_PATH)[2].replace("/", "-")
            page.screenshot(
                path=shots / f"{width}-{name}.png", full_page=True, animations="disabled"
            )
    return found


def broken_links(links: list[str], base: str, pages: dict[str, dict]) -> list[str]:
    broken = []
    for link in set(links):
        url, anchor = map(unquote, urldefrag(link))
        if url.startswith(base):
            name = url.removeprefix(base) or "index.html"
            if not (SITE / name).is_file() or (anchor and anchor not in pages[name]["ids"]):
                broken.append(f"broken link: {link}")
        elif url.startswith(base.removesuffix(BASE_PATH)):
            broken.append(f"link outside the base path: {link}")
    return broken


def failure(check: Callable[..., None], *arguments: object) -> list[str]:
    try:
        check(*arguments)
    except (AssertionError, Error) as error:
        return [repr(error)]
    return []


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--screenshots", type=Path, help="a folder to save every page in")
    shots = parser.parse_args().screenshots
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    if not (browser_path := next(filter(None, map(shutil.which, names)), None)):
        parser.error("Chromium was not found: put it on the PATH, or set CHROMIUM.")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=SITE))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    base = f"http://127.0.0.1:{server.server_port}{BASE_PATH}"

    problems: dict[str, list[str]] = {}
    pages: dict[str, dict] = {}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path)

        def tab(name: str) -> Page:
            page = browser.new_page(viewport={"width": DESKTOP, "height": 900})
            listen(page, base, problems.setdefault(name, []))
            return page

        for name in sorted(file.relative_to(SITE).as_posix() for file in SITE.rglob("*.html")):
            with tab(name) as page:
                pages[name] = survey(page, base + name, problems[name], shots)
        for action in *ACTIONS, drag_response:
            with tab(action.__name__) as page:
                problems[action.__name__] += failure(action, page, base)
    server.shutdown()
    problems |= {check.__name__: failure(check) for check in CHECKS}

    for name, found in pages.items():
        problems[name] += broken_links(found["links"], base, pages)
    problems["references"] = reference_problems()
    for name, found in problems.items():
        for problem in found:
            print(f"FAIL {name}: {problem}")
    return tally([not found for found in problems.values()])


if __name__ == "__main__":
    sys.exit(main())
