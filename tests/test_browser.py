"""The notebooks in real JupyterLab."""

import json
import re

import pytest
from browser import PROJECTOR, cell_on_screen, command, notebook_page, notebook_tab, run_all, server
from playwright.sync_api import expect
from reference import ROOT

from flowlib import homework

pytestmark = pytest.mark.browser
NOTEBOOKS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def lab(browser, folder):
    with server("lab", folder) as address:
        yield address


@pytest.fixture(scope="module")
def window(browser, lab):
    page = browser.new_page(viewport=PROJECTOR)
    page.goto(lab.format("lab/workspaces/lessons"))
    page.locator(".jp-Launcher").wait_for(timeout=90_000)
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    yield page
    page.close()


def cells_of(name):
    cells = json.loads((ROOT / "notebooks" / f"{name}.ipynb").read_text(encoding="utf-8"))["cells"]
    return [(cell["cell_type"], "".join(cell["source"])) for cell in cells]


def cells_with(page, name, pattern):
    for index, (kind, source) in enumerate(cells_of(name)):
        if kind == "code" and (match := re.search(pattern, source)):
            yield cell_on_screen(page, index), match


def expect_stored_pictures(page, name):
    for cell, _ in cells_with(page, name, r"explorers\.(explore|picture)\("):
        expect(cell.locator(".jp-OutputArea img")).not_to_have_js_property("naturalWidth", 0)


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_notebook_in_jupyterlab(name, window):
    with notebook_tab(window, name) as page:
        for index, (kind, source) in enumerate(cells_of(name)):
            if kind == "markdown" and re.search(r"\$|\]\(figures/", source):
                prose = cell_on_screen(page, index).locator(".jp-MarkdownOutput")
                expect(prose.locator("img")).to_have_count(source.count("](figures/"))
                for image in prose.locator("img").all():
                    expect(image).not_to_have_js_property("naturalWidth", 0)
                if "$" in source:
                    expect(prose.locator("mjx-container").first).to_be_attached()
                    expect(prose).not_to_contain_text("$")
                    expect(prose.locator("mjx-merror")).to_have_count(0)
        expect_stored_pictures(page, name)

        run_all(page)
        cells = page.evaluate("window.jupyterapp.shell.currentWidget.model.toJSON().cells")
        outputs = [output for cell in cells for output in cell.get("outputs", [])]
        assert all(cell.get("execution_count", 1) for cell in cells)
        assert [out for out in outputs if out["output_type"] == "error" or out.get("name") == "stderr"] == []
        for cell, call in cells_with(page, name, r'explorers\.explore\("(\w+)"'):
            expect(cell.locator(f".fl-{call[1]} .fl-readout dd").first).to_be_visible()
        for box, _ in cells_with(page, name, r'exercise\("air_exit_pressure"'):
            box.get_by_label("Your answer").fill("303")
            box.get_by_role("button", name="Check", exact=True).click()
            expect(box.locator(".flowlib-verdict")).to_contain_text("Right")
        for form, _ in cells_with(page, name, r"homework_form\("):
            for answer, words in (("291.6 kPa", "Fanning factor is used"), ("265 kPa", "Right")):
                form.get_by_label("Your answer").fill(answer)
                form.get_by_role("button", name="Check", exact=True).click()
                expect(form.locator(".flowlib-verdict")).to_contain_text(words)
            form.get_by_role("button", name="worked solution").click()
            expect(form.locator(".fl-root", has_text="Choking check")).to_contain_text("264.9 kPa")


def test_a_worked_solution_is_typeset_and_fits_a_phone(browser):
    page = browser.new_page(viewport={"width": 360, "height": 700})
    page.set_content(homework.worked_solution(homework.problem("fanno_shock_position"))._repr_html_())
    above, below = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
    assert above["y"] + above["height"] <= below["y"]
    assert page.locator("mtext", has_text="^").filter(visible=True).count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    page.close()


@pytest.mark.parametrize("name", ["00_start_here", "08_check_your_homework"])
def test_a_lesson_that_was_run_and_saved_opens_with_its_pictures(name, window, browser, lab, folder):
    path = folder / "notebooks" / f"{name}.ipynb"
    with notebook_tab(window, name) as page:
        run_all(page)
        as_run = page.evaluate("window.jupyterapp.shell.currentWidget.model.toString()")
        command(page, "docmanager:save")
        expect(page.locator(".Toastify__toast, .jp-Dialog")).to_have_count(0)
    assert "widget-view" in as_run and "widget-view" not in path.read_text(encoding="utf-8")
    path.write_text(as_run, encoding="utf-8")  # As if saved on another server, and brought here.
    with notebook_page(browser, lab, name) as page:
        expect_stored_pictures(page, name)
        for form, _ in cells_with(page, name, r"(_form|exercise)\("):
            expect(form).to_contain_text("Run this cell")
        expect(page.get_by_text(re.compile("model not found|Loading widget"))).to_have_count(0)
