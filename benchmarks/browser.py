"""A step in Chromium, from the arrow key to the painted tableau and plot.

    python -m benchmarks.browser

The clock starts at the key event's own time stamp. It stops in the first task after the frame that
follows Plotly's drawing. The page fetches the next step ahead; the rows that say "no" take that away.
"""

import os
import shutil
from statistics import median

from playwright.sync_api import sync_playwright

from benchmarks.common import address, homework, percentile, serving, verdict

PROBLEMS = 8
STOPWATCH = """() => {
  window.lap = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const stop = () => resolve(performance.now() - timeStamp);
    addEventListener("plot:drawn", () => requestAnimationFrame(() => setTimeout(stop)), { once: true });
  }, { once: true, capture: true }));
}"""
# Holds back each request until the next key is pressed.
NOT_AHEAD = """
const fetchNow = fetch;
let isPressed = false;
addEventListener("keydown", () => { isPressed = true; setTimeout(() => (isPressed = false)); }, true);
const pressed = () => isPressed || new Promise((resolve) => addEventListener("keydown", resolve, { once: true }));
window.fetch = async (...request) => { await pressed(); return fetchNow(...request); };
"""


def laps(page, url):
    page.goto(url)
    page.wait_for_selector(".plot .main-svg")
    for _ in range(int(page.get_attribute("[data-count]", "data-count")) - 1):
        page.wait_for_timeout(300)
        page.evaluate(STOPWATCH)
        page.keyboard.press("ArrowRight")
        yield page.evaluate("() => lap")


def main():
    print(f"{'picture':22}{'fetched ahead':15}{'steps':>6}{'median, ms':>12}{'p95':>6}")
    pictures = {2: "region in the plane", 3: "polyhedron (WebGL)", 4: "objective by step"}
    medians = {}
    with serving() as server, sync_playwright() as playwright:
        path = shutil.which(os.environ.get("CHROMIUM", "chromium"))
        browser = playwright.chromium.launch(executable_path=path, args=["--enable-unsafe-swiftshader"])
        for variables, is_ahead in (2, False), (2, True), (4, True), (3, True):
            page = browser.new_page(base_url=server.url, viewport={"width": 1366, "height": 768})
            if not is_ahead:
                page.add_init_script(NOT_AHEAD)
            urls = [address("/solve", text) for text in homework(PROBLEMS, variables)]
            times = [lap for url in urls for lap in laps(page, url)]
            page.close()
            medians[variables, is_ahead] = median(times)
            print(f"{pictures[variables]:22}{'yes' if is_ahead else 'no':15}{len(times):6}", end="")
            print(f"{median(times):12.0f}{percentile(times, 0.95):6.0f}")
    for variables, name in pictures.items():
        verdict(f"a median under 50 ms for the {name}", medians[variables, True] < 50)


if __name__ == "__main__":
    main()
