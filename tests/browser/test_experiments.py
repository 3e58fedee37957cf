from urllib.parse import urlencode

from playwright.sync_api import expect

SHUTTERS = "max profit = 30x + 50y\nsmith: x <= 4\ncarpenter: 2y <= 12\nassembler: 3x + 2y <= 18\nx, y >= 0"
SOLVE = "/solve?" + urlencode({"problem": SHUTTERS})


def test_a_changed_right_side_goes_on_by_the_dual_simplex(page, audit):
    page.goto(SOLVE)
    page.get_by_role("link", name="What if").click()
    page.locator("[name='b.assembler']").fill("30")
    page.keyboard.press("Enter")
    expect(page.locator(".account")).to_contain_text("the dual simplex goes on")
    page.get_by_role("link", name="Next step").click()
    expect(page.locator("#step-words")).to_contain_text("= 420")
    audit(page)


def test_ticking_a_method_adds_its_runs(page, audit):
    page.goto(SOLVE)
    page.get_by_role("link", name="Compare methods").click()
    expect(page.locator(".counts tbody tr")).to_have_count(5)
    page.get_by_role("checkbox", name="Dual simplex").check()
    expect(page.locator(".counts tbody tr")).to_have_count(10)
    audit(page)


def test_a_typed_basis_starts_the_run_and_a_singular_one_is_kept_with_its_message(page, audit):
    page.goto(SOLVE + "&method=revised")
    page.get_by_text("Start from a basis").click()
    field = page.locator("#basis-choice")
    field.fill("x, s1, s3")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("singular")
    expect(field).to_have_value("x, s1, s3")
    field.fill("x, s2, s3")
    field.press("Enter")
    expect(page.locator("#step-words")).to_contain_text("(4, 0)")
    audit(page)
