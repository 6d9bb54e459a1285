"""Every lesson has work for the student, its solutions are right, and its code suits a beginner."""

import ast
import inspect
import io
import re
from contextlib import redirect_stdout

import matplotlib.pyplot as plt
import nbformat
import pytest
from reference import ROOT

from flowlib import homework, units
from flowlib._core import read_number

NOTEBOOKS = {path.stem: nbformat.read(path, 4).cells for path in sorted((ROOT / "notebooks").glob("*.ipynb"))}
LESSONS = [name for name in NOTEBOOKS if re.match(r"0[1-7]", name)]
TASK_CALL = re.compile(r'homework\.task\("(\w+)"\)\.check\(\s*\1,?\s*\)$')
EXERCISE_CALL = re.compile(r'explorers\.exercise\("(\w+)"\)$')
WIDEST_LINE = 88


def lesson_of(notebook):
    return notebook.partition("_")[0].lstrip("0")


def cells_ending_in(call, notebook):
    """The name in each such call, its cell, and the text of the cell after it."""
    cells = NOTEBOOKS[notebook]
    for cell, after in zip(cells, cells[1:], strict=False):
        if cell.cell_type == "code" and (match := call.search(cell.source)):
            yield match[1], cell.source, after.source


def code_in(markdown):
    return re.findall(r"(?s)```python\n(.*?)```", markdown)


def text_of(notebook):
    return "\n".join(cell.source for cell in NOTEBOOKS[notebook] if cell.cell_type == "markdown")


def run(source, namespace):
    """What a cell prints and displays, as text."""
    statements = ast.parse(source).body
    last = statements.pop() if statements and isinstance(statements[-1], ast.Expr) else None
    with redirect_stdout(io.StringIO()) as output:
        exec(compile(ast.Module(statements, []), "<cell>", "exec"), namespace)
        if last:
            print(repr(eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace)))
    curves = [line.get_xydata().tolist() for number in plt.get_fignums() for line in lines_of(plt.figure(number))]
    plt.close("all")
    return re.sub(r"0x[0-9a-f]+", "", output.getvalue()) + repr(curves)


def lines_of(figure):
    return [line for axes in figure.axes for line in axes.lines]


@pytest.mark.parametrize("notebook", LESSONS)
def test_each_task_has_a_stub_a_hint_and_a_solution_that_passes(notebook):
    found = list(cells_ending_in(TASK_CALL, notebook))
    assert sorted(name for name, _, _ in found) == sorted(homework.task_names(lesson_of(notebook)))
    assert len(found) >= 2
    for name, stub, after in found:
        task, namespace = homework.task(name), {"homework": homework}
        assert "not written yet" in run(stub, namespace)
        assert tuple(inspect.signature(namespace[name]).parameters) == task.parameters
        assert "<b>Hint</b>" in after and "<b>Solution</b>" in after
        run(code_in(after.partition("<b>Solution</b>")[2])[0], namespace)  # With only what the stub has imported.
        assert (verdict := task.check(namespace[name])).correct, (name, verdict)


@pytest.mark.parametrize("notebook", LESSONS)
def test_each_exercise_has_a_hint_and_a_solution_right_to_its_last_digit(notebook):
    found = list(cells_ending_in(EXERCISE_CALL, notebook))
    assert len(found) >= 2
    for name, _, after in found:
        task, answer = homework.problem(name), read_number(re.search(r"\*\*Answer: (.+?)\*\*", after)[1])
        assert "<b>Hint</b>" in after and "<b>Solution</b>" in after
        right = units.from_si(task.answer, task._posed.kind, answer.unit)
        assert right == pytest.approx(answer.value, abs=answer.resolution), name


def test_each_exercise_is_in_just_one_lesson():
    shown = [name for notebook in LESSONS for name, _, _ in cells_ending_in(EXERCISE_CALL, notebook)]
    assert sorted(shown) == sorted(homework.problem_names())


@pytest.mark.parametrize("notebook", LESSONS)
def test_there_is_a_plot_to_make_and_a_question_to_explain(notebook):
    sections = re.split(r"(?m)^(?=#+ [A-Z])", re.sub(r"(?m)^# (?!\d)", " # ", text_of(notebook)))
    plots = [section for section in sections if section.startswith("### Make a plot")]
    questions = [section for section in sections if re.match(r"### (Explain|Sketch)", section)]
    assert plots and all("<b>Model answer</b>" in section and "plt." in section for section in plots)
    assert questions and all("<b>Model answer</b>" in section for section in questions)


@pytest.mark.parametrize("notebook", NOTEBOOKS)
def test_the_code_fits_the_screen_and_needs_only_a_little_python(notebook):
    sources = [cell.source for cell in NOTEBOOKS[notebook] if cell.cell_type == "code"] + code_in(text_of(notebook))
    for source in sources:
        assert [line for line in source.splitlines() if len(line) > WIDEST_LINE] == []
        for node in ast.walk(ast.parse(source)):
            unpacks = isinstance(node, ast.Starred) or (isinstance(node, ast.keyword) and node.arg is None)
            is_advanced = isinstance(node, ast.GeneratorExp | ast.NamedExpr | ast.BitOr | ast.DictComp | ast.Lambda)
            assert not (unpacks or is_advanced), source


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("notebook", LESSONS)
def test_a_cell_gives_the_same_result_when_it_is_run_again_and_the_model_answers_run(notebook, monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")
    plt.switch_backend("agg")
    sources = [cell.source for cell in NOTEBOOKS[notebook] if cell.cell_type == "code"]
    sources = [source for source in sources if not re.fullmatch(r"explorers\.\w+\([^()]*\)", source)]
    after_run_all = {}
    first_results = [run(source, after_run_all) for source in sources]
    final_values = dict(after_run_all)
    for source, first in zip(sources, first_results, strict=True):
        after_run_all.update(final_values)
        assert run(source, after_run_all) == first, source
    for source in code_in(text_of(notebook)):
        after_run_all.update(final_values)
        run(source, after_run_all)


@pytest.mark.parametrize("notebook", LESSONS)
def test_the_map_gives_each_lessons_own_time(notebook):
    minutes = re.search(r"Allow about (\d+) minutes for the lesson, and (\d+) for", text_of(notebook))
    row = next(line for line in text_of("00_start_here").splitlines() if line.startswith("| [") and notebook in line)
    assert row.endswith(f"| {minutes[1]} + {minutes[2]} |")
