"""A lecturer's problem set, read from TOML. Nothing in it is run: models are looked up by name, and text stays text."""

import json
import math
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from ... import drag
from ..._core import GAS, KINDS, Measure, cause_of, choose, convert, unknown_name
from ...gas import Gas
from ...units import from_si
from .._exercises import MODELS, PLACEHOLDER, Exercise, Given, digest, posed, problem
from .times import END_OF_DAY
from .titles import words

MOST_BYTES, MOST_PROBLEMS, MOST_VALUES, MOST_LETTERS = 200_000, 200, 10_000, 5000
TOP_KEYS = ("title", "instructions", "seed", "step_credit", "tolerance", "due", "late_credit", "problem")
SHARED_KEYS = ("name", "title", "points", "steps", "tolerance")
OWN_KEYS = (*SHARED_KEYS, "statement", "model", "gas", "find", "unit", "givens", "supersonic", "drag")


@dataclass(frozen=True)
class Entry:
    exercise: Exercise
    points: float = 1
    steps: tuple[str, ...] = ()
    tolerance: float | None = None
    model: str = ""  # Empty for one of the workbook's.

    @property
    def name(self) -> str:
        return self.exercise.name

    @property
    def title(self) -> str:
        return self.exercise.title


@dataclass(frozen=True)
class ProblemSet:
    title: str
    instructions: str
    seed: str
    step_credit: float
    entries: tuple[Entry, ...]
    source: Mapping[str, Any]  # As it was read, for the assignment's record.
    due: datetime | None = None
    late_credit: float = 0  # The share of its points that a late answer earns.

    @property
    def points(self) -> float:
        return sum(entry.points for entry in self.entries)

    def follows_from_the_id(self, name: str) -> bool:
        """Whether each student's numbers are those of `homework.problem(name, student)`."""
        return not self.seed and any(
            name == each.get("use") == each.get("name", name) for each in self.source["problem"]
        )

    @property
    def fingerprint(self) -> str:
        """Empty where a student's id alone gives all that marking needs."""
        if all(self.follows_from_the_id(each.name) and not (each.steps or each.tolerance) for each in self.entries):
            return ""
        drawn = [self.seed, *([entry.name, repr(entry.exercise.givens)] for entry in self.entries)]
        return f"{digest(json.dumps(drawn)) % 16**4:04x}"

    @classmethod
    def of_the_workbook(cls, names: Sequence[str]) -> "ProblemSet":
        entries = tuple(Entry(posed(problem(name)).exercise) for name in names)
        return cls("Homework", "", "", 0.5, entries, {"problem": [{"use": name} for name in names]})

    @classmethod
    def of(cls, source: Mapping[str, Any]) -> "ProblemSet":
        _known_keys(source, TOP_KEYS)
        tables = source.get("problem")
        if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
            raise ValueError("it has no problems. Start each with [[problem]], in double brackets.")
        if len(tables) > MOST_PROBLEMS:
            raise ValueError(f"it has {len(tables)} problems, and the limit is {MOST_PROBLEMS}.")
        entries: list[Entry] = []
        for number, table in enumerate(tables, 1):
            with about(f"problem {number} ({str(table.get('name', table.get('use', 'no name')))[:40]})"):
                entries.append(entry := _entry(table, _tolerance(source)))
                if [words(each.name) for each in entries].count(words(entry.name)) > 1:
                    raise ValueError("key 'name': an earlier problem has this name too. Give this one its own.")
        seed = source.get("seed", "")
        seed = str(seed) if isinstance(seed, int) else _text(source, "seed", "")
        title, credit = _text(source, "title", "Homework"), _number(source, "step_credit", 0.5, 0, 1)
        due, late_credit = _due(source), _number(source, "late_credit", 0, 0, 1)
        if due is not None:
            source = {**source, "due": due.isoformat()}  # JSON has no times of its own.
        elif "late_credit" in source:
            raise ValueError("key 'late_credit': it needs a deadline. Add one, as in due = 2027-02-05T17:00:00.")
        return cls(title, _text(source, "instructions", ""), seed, credit, tuple(entries), source, due, late_credit)


def read_problem_set(path: Path) -> ProblemSet:
    if not path.is_file():
        raise ValueError(f"There is no file called {str(path)!r}. Check the name and the folder.")
    with about(f"In {path.name}"):
        if path.stat().st_size > MOST_BYTES:
            raise ValueError(f"it is larger than the limit of {MOST_BYTES // 1000} kB.")
        content = path.read_bytes()
        try:
            text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
            source = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
        except UnicodeError:
            raise ValueError("it is not UTF-8. Save it again, with UTF-8 as its encoding.") from None
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            curly = ' Use straight quotation marks, ", and not curly ones.' * bool(re.search("= *[“”‘’]", text))
            raise ValueError(f"this is not valid TOML. {error}.{curly}") from None
        return ProblemSet.of(source)


@contextmanager
def about(where: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError) as error:
        raise ValueError(f"{where}{', ' if re.match('key|problem', str(error)) else ': '}{cause_of(error)}") from None


def _known_keys(table: Mapping[str, Any], keys: Sequence[str]) -> None:
    for key in (key for key in table if key not in keys):
        raise ValueError(unknown_name("key", key, keys))


def _text(table: Mapping[str, Any], key: str, default: str | None = None) -> str:
    if not isinstance(value := table.get(key, default), str):
        raise ValueError(f"key {key!r}: " + ("it is missing." if value is None else "it must be text, in quotes."))
    if len(value) > MOST_LETTERS:
        raise ValueError(f"key {key!r}: it is longer than the limit of {MOST_LETTERS} characters.")
    return value


def _number(table: Mapping[str, Any], key: str, default: Any, low: float = -1e30, high: float = 1e30) -> Any:
    if type(value := table.get(key, default)) not in (int, float) or not low <= value <= high:
        bounds = f" from {low:g} to {high:g}" * (high < 1e30)
        raise ValueError(f"key {key!r}: it must be a number{bounds}, with no quotes; got {value!r:.40}.")
    return value


def _due(table: Mapping[str, Any]) -> datetime | None:
    """A date with no time means the end of that day."""
    due = table.get("due")
    if isinstance(due, str):
        with suppress(ValueError):
            due = datetime.fromisoformat(due) if ":" in due else date.fromisoformat(due)
    if due is None or isinstance(due, datetime):
        return due
    if isinstance(due, date):
        return datetime.combine(due, END_OF_DAY)
    raise ValueError(
        "key 'due': write a date and time, as in due = 2027-02-05T17:00:00, or with its time zone, as in "
        f"due = 2027-02-05T17:00:00+01:00; got {str(due)[:40]!r}."
    )


def _tolerance(table: Mapping[str, Any], usual: float | None = None) -> float | None:
    return _number(table, "tolerance", None, 1e-4, 0.5) if "tolerance" in table else usual


def _entry(table: Mapping[str, Any], tolerance: float | None) -> Entry:
    _known_keys(table, (*SHARED_KEYS, "use") if "use" in table else (*OWN_KEYS, "use"))
    name = _text(table, "name", table.get("use") if isinstance(table.get("use"), str) else None)
    if "use" in table:
        with about("key 'use'"):
            exercise = replace(posed(problem(table["use"])).exercise, name=name)
    if not re.fullmatch(r"[^\W\d_]\w{0,59}", name):
        raise ValueError("key 'name': start with a letter, and use only letters, digits and _, as in nitrogen_line.")
    if not isinstance(steps := table.get("steps", []), list) or not all(isinstance(step, str) for step in steps):
        raise ValueError("key 'steps': it must be a list of names, such as [\"resistance\"].")
    exercise = exercise if "use" in table else _own(name, table)
    points = _number(table, "points", 1, 0, 1000)
    in_words = name.replace("_", " ")
    title = _text(table, "title", exercise.title or in_words[0].upper() + in_words[1:])
    steps = [*dict.fromkeys(steps)]
    return Entry(
        replace(exercise, title=title), points, tuple(steps), _tolerance(table, tolerance), table.get("model", "")
    )


def _own(name: str, table: Mapping[str, Any]) -> Exercise:
    kind, find, statement = (_text(table, key) for key in ("model", "find", "statement"))
    with about("key 'model'"):
        if kind not in MODELS:
            raise ValueError(f"there is no model {kind[:40]!r}. Choose from: {', '.join(MODELS)}.")
    model = MODELS[kind]
    with about("key 'find'"):
        choose("quantity", find, model.results)
    shown = model.results[find].measure
    unit = _text(table, "unit", shown.SI)
    with about("key 'unit'"):
        from_si(1.0, shown.kind, unit) if unit or shown.kind == "number" else choose("unit", unit, [shown.SI])
    if not isinstance(table.get("givens"), dict):
        raise ValueError("key 'givens': it is missing. List them under [problem.givens].")
    typed, gas = dict(table["givens"]), table.get("gas", None if model.takes("gas") else "air")
    with about("key 'gas'"):
        if isinstance(gas, dict):
            _known_keys(gas, [*GAS])
            typed, gas = gas | typed, None
        elif gas is not None or not typed.keys() & GAS.keys():
            Gas.named(gas)
    options = {key: table.get(key, typed.pop(key, None)) for key in ("supersonic", "drag")}
    for key, value in options.items():
        if value is not None and not (model.takes(key) and value in {"drag": drag.LAWS}.get(key, (True, False))):
            allowed = f"use {' or '.join(drag.LAWS if key == 'drag' else ('true', 'false'))}"
            raise ValueError(f"key {key!r}: {allowed if model.takes(key) else f'{kind} does not take it'}.")
    for pair in model.declaration.vectors:
        if isinstance(typed.get(pair), list) and len(typed[pair]) == 2:
            typed |= dict(zip((f"{pair}_x", f"{pair}_y"), typed.pop(pair), strict=True))

    rows, givens = {**model.givens, **GAS}, {}
    for key, value in typed.items():
        with about(f"key 'givens.{key[:40]}'"):
            choose("given", key, rows)
            givens[key] = _given(key, value, rows[key].measure)
    _check_statement(statement, givens)
    return Exercise(name, statement, givens, lambda **texts: model.pose(gas, texts, find, **options), find, unit)


def _check_statement(statement: str, givens: Mapping[str, Given]) -> None:
    named = set(PLACEHOLDER.findall(statement))
    for key in sorted(named - givens.keys()):
        raise ValueError(f"key 'statement': {{{key}}} is not among the givens, which are {', '.join(givens)}.")
    for key in (key for key, given in givens.items() if len(given.options()) > 1 and key not in named):
        raise ValueError(f"key 'statement': {key} differs between students, so it must hold {{{key}}}.")


def _given(name: str, value: Any, shown: Measure) -> Given:
    def as_text(each: Any) -> str:
        if type(each) not in (str, int, float):
            raise ValueError(
                f'it must be a number, text such as "3 bar", a list of those, or a range; got {each!r:.40}.'
            )
        text = each if isinstance(each, str) else f"{each} {KINDS[shown.kind].base}".strip()  # A bare number is SI.
        convert(text, shown.kind, name)
        return text

    if isinstance(value, list) and value:
        return Given(as_text(value[0]), choices=tuple(map(as_text, value)))
    if not isinstance(value, dict):
        return Given(as_text(value))
    _known_keys(value, ("from", "to", "step", "unit"))
    low, high, step = (Decimal(str(_number(value, key, None))) for key in ("from", "to", "step"))
    if step <= 0 or low > high:
        raise ValueError("a range needs `from` no larger than `to`, and a `step` above zero.")
    if (count := math.floor((high - low) / step) + 1) > MOST_VALUES:
        raise ValueError(f"the range has {count:,} values, and the limit is {MOST_VALUES:,}. Use a larger step.")
    unit = _text(value, "unit", None if shown.kind not in ("number", "molar_mass") else "")
    return Given(as_text(f"{low} {unit}".strip()), f"{low} {high} {step}")
