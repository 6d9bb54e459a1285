"""An exercise with its own answer box."""

import html
import secrets

import ipywidgets as widgets

from ... import homework
from ...homework._exercises import posed
from ...homework._judging import with_step_labels
from .widgets import Form, box, button, complaint, watch


class _Exercise(Form):
    def __init__(self, task: homework.Problem) -> None:
        self._first = self._task = task
        self._boxes: dict[str, widgets.Text] = {}
        self._statement, self._verdict, self._working = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._answer = widgets.Text(description="Your answer", continuous_update=False).add_class("fl-answer")
        watch(self._answer, lambda _: self._check())
        self._grid = box("fl-form")
        self._back = button("First numbers", lambda: self._pose(self._first), "Back to the first numbers")
        buttons = (
            button("Check", self._check),
            button("My steps", self._toggle_steps, "Boxes for your intermediate values, to find where you went wrong"),
            button("New numbers", self._draw, "The same exercise with other numbers"),
            self._back,
            button("Worked solution", self._work),
        )
        bar = box("fl-bar", self._answer, widgets.Label(task.unit), *buttons)
        stand_in = f"{task._repr_html_()}<p><em>Run this cell for a box that checks your answer.</em></p>"
        super().__init__(
            task.statement, self._statement, self._grid, bar, self._verdict, self._working, stand_in_html=stand_in
        )
        self._pose(task)

    def _pose(self, task: homework.Problem) -> None:
        self._task, self._posed = task, posed(task)
        own = "" if task is self._first else "<p><em>The solution under this cell is for the first numbers.</em></p>"
        self._statement.value = task._repr_html_() + own
        self._back.layout.display = None if own else "none"
        self._answer.value, self._boxes, self._grid.children = "", {}, ()
        self._verdict.value = self._working.value = ""

    def _draw(self) -> None:
        draws = (homework.problem(self._task.name, f"practice {secrets.token_hex(4)}") for _ in range(50))
        self._pose(next((task for task in draws if task.givens != self._task.givens), self._task))

    def _toggle_steps(self) -> None:
        if self._grid.children:
            self._grid.children = ()
            return
        lines = []
        for name, label in self._task.steps.items():
            if name not in self._boxes:
                self._boxes[name] = watch(
                    widgets.Text(placeholder="optional", tooltip=label, continuous_update=False), self._check_again
                )
            parts = widgets.HTML(html.escape(label)), self._boxes[name], widgets.Label(self._posed.step_unit(name))
            lines.append(widgets.Box(parts).add_class("fl-step"))
        self._grid.children = lines or [widgets.Label("This one takes a single step.")]

    def _check(self) -> None:
        try:
            typed = {name: field.value.strip() for name, field in self._boxes.items() if self._grid.children}
            steps = {name: text for name, text in typed.items() if text}
            verdict = homework.Verdict(None, "Type your answer in the box.")
            if steps or self._answer.value.strip():
                verdict = self._posed.check_boxes(self._answer.value, steps)
            self._verdict.value = with_step_labels(verdict, self._posed.subject.label)._repr_html_()
        except Exception as error:  # JupyterLab would hide it.
            self._verdict.value = complaint(error)

    def _check_again(self, _: str) -> None:
        if self._verdict.value:
            self._check()

    def _work(self) -> None:
        """Show the worked solution, or hide it again."""
        if self._working.value:
            self._working.value = ""
            return
        try:
            self._working.value = homework.worked_solution(self._task, self._posed.system)._repr_html_()
        except Exception as error:
            self._verdict.value = complaint(error)


def exercise(name: str, student: str | None = None) -> Form:
    """One of `homework.problem_names()`, with an answer box, boxes for the steps, and new numbers for practice."""
    return _Exercise(homework.problem(name, student))
