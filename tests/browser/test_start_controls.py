"""Starting from a click, and the barrier's slider."""

from urllib.parse import quote

from playwright.sync_api import expect

from tests.browser.plots import pixel

SHUTTERS = quote("max profit: 30x + 50y\nsmith: x <= 4\ncarpenter: 2y <= 12\nassembler: 3x + 2y <= 18")


def click_at(page, x, y):
    across, up = pixel(page, x, y, "#step-picture .plot")
    page.mouse.move(across, up)
    # Plotly looks for the dot under the pointer only a few times a second.
    page.wait_for_timeout(150)
    page.mouse.click(across, up)


def test_a_click_starts_the_cones_method_and_a_dot_goes_to_its_step(page, audit):
    page.goto(f"/solve?problem={SHUTTERS}&method=cones")
    page.wait_for_selector(".plot .nsewdrag")
    click_at(page, 3.02, 0.98)
    expect(page.locator("#start-point")).to_have_value("3, 1")
    assert page.url.endswith("point=x:3,y:1")
    page.wait_for_timeout(400)
    click_at(page, 2, 6)
    expect(page.locator("#step-words h2")).to_have_text("Optimal")
    page.wait_for_timeout(400)
    expect(page.locator("#start-point")).to_have_value("3, 1")

    page.fill("#start-point", "9, 0")
    page.press("#start-point", "Enter")
    expect(page.locator(".trouble")).to_contain_text("breaks smith")
    expect(page.locator("#start-point")).to_have_value("9, 0")
    audit(page)


def test_gamma_and_the_barriers_slider(page, audit):
    page.goto(f"/solve?problem={SHUTTERS}&method=interior")
    page.fill("#start-gamma", "1/2")
    page.click("#start-run")
    expect(page.locator("#step-words")).to_contain_text("γμ = 0.5")
    page.locator("#log-mu").fill("2")
    expect(page.locator("#step-picture figcaption")).to_contain_text("μ = 100")
    page.click("#step-next")
    expect(page.locator("#step-words h2")).to_contain_text("Iterate 1")
    expect(page.locator("#step-picture figcaption")).to_contain_text("μ = 100")
    audit(page)
    page.click("#step-last")
    expect(page.locator("#log-mu")).to_be_hidden()
