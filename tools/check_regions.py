"""Use chapter 3's live figure by mouse, keyboard and touch, and compare it with `lasso_path`."""

import re
from itertools import product

import numpy as np
from playwright.sync_api import Page

from lassodf import boundary_gap, lasso_path
from tools.check_reading import PHONE, visit

X = np.array([[1.0, 0.5], [0.0, 0.75**0.5]])
EDGE = 5  # the plane runs from −EDGE to EDGE
PRINTED = 0.005 + 1e-12  # the readout has two decimals
POINTED = 0.025 + 2 * EDGE / 300  # y snaps to twentieths, and a pointer to one pixel in 300
READ = "box => Object.fromEntries([...box.querySelectorAll('[id]')].map(n => [n.id, n.innerText]))"


def numbers(text: str) -> np.ndarray:
    return np.array(re.findall(r"-?[\d.]+", text.replace("−", "-")), dtype=float)


def drag_response(page: Page, base: str) -> None:
    page.set_viewport_size({"width": PHONE, "height": 900})
    visit(page, base + "book/03_unbiased.html")
    page.locator("iframe").evaluate("f => f.scrollIntoView({behavior: 'instant', block: 'center'})")
    frame = page.frame_locator("iframe")
    plane, slider = frame.locator("#plane"), frame.locator("#slider")
    fits = "root => root.scrollWidth <= innerWidth && root.scrollHeight <= innerHeight"
    assert frame.locator("html").evaluate(fits), "the figure overflows its frame"

    def pixel(y: tuple[float, float]) -> dict[str, float]:
        box = plane.bounding_box()
        across, down = (EDGE + y[0]) / (2 * EDGE), (EDGE - y[1]) / (2 * EDGE)
        return {"x": box["x"] + across * box["width"], "y": box["y"] + down * box["height"]}

    def compare(target: tuple[float, float], lam: float, within: float = POINTED) -> str:
        plane.evaluate("() => new Promise(done => requestAnimationFrame(done))")
        shown = frame.locator("body").evaluate(READ)
        y = numbers(shown["y"])
        assert abs(y - target).max() <= within and float(shown["lam"]) == lam, (target, lam, shown)
        coef = lasso_path(X, y, fit_intercept=False, standardize=False).coef_at(lam).round(12)
        signs = "({}, {})".format(*("−0+"[int(s) + 1] for s in np.sign(coef)))
        count, border = np.count_nonzero(coef), boundary_gap(X, y, lam) < 1e-9
        assert abs(numbers(shown["coef"]) - coef).max() <= PRINTED, (coef, shown)
        assert abs(numbers(shown["fit"]) - X @ coef).max() <= PRINTED, (X @ coef, shown)
        assert (shown["signs"], shown["count"]) == (signs, str(count)), (coef, shown)
        assert shown["divergence"] == ("undefined" if border else f"{count}.00"), (coef, shown)
        return signs

    seen = set()
    for lam in 0.5, 3.5, 2:
        slider.fill(str(lam))
        page.mouse.move(**pixel((0, 0)))
        page.mouse.down()
        for target in product((-4, -2.2, 0.3, 2.2, 4), (-4.2, -0.5, 0.5, 4.2)):
            page.mouse.move(**pixel(target))
            seen.add(compare(target, lam))
        page.mouse.up()
    assert len(seen) == 9, seen

    page.mouse.click(**pixel((0.5, -0.5)))
    compare((0.5, -0.5), 2)
    start = numbers(frame.locator("#y").inner_text())
    for key in "Shift+ArrowRight", "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowDown":
        page.keyboard.press(key)
    end = start + (0.4, 0.1)
    compare(end, 2, PRINTED)
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    compare(end, 2.1, PRINTED)
    slider.fill(str(border := round(2 * end[0], 1)))  # x₁ is now on the bound
    assert compare(end, border, PRINTED) == "(0, 0)"
    assert frame.locator("#divergence").inner_text() == "undefined"

    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    stroke = [pixel(y) for y in np.linspace(end, (-3, 4), 6)]
    for kind, points in [("touchStart", stroke[:1]), *(("touchMove", [p]) for p in stroke[1:])]:
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    compare((-3, 4), border)
