"""The model that docs/contributing.md adds as its example must get all that the page promises, with no other code."""

import importlib.util
import re

import pytest
from reference import ROOT

from flowlib import Gas, _catalogue, homework
from flowlib.homework._exercises.models import TextModel

AIR = Gas(R=287, gamma=1.4)
GIVENS = {"p": "80 kPa", "T": "270 K", "reading": "30 kPa"}
MACH = (5 * ((110 / 80) ** (2 / 7) - 1)) ** 0.5
VELOCITY = MACH * (1.4 * 287 * 270) ** 0.5


@pytest.fixture
def pitot(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "contributing.md").read_text(encoding="utf-8")
    section = page.partition("## Adding a model")[2].partition("\n## ")[0]
    path = tmp_path / "probe.py"
    path.write_text("\n\n".join(re.findall(r"```python\n(.*?)```", section, re.S)), encoding="utf-8")
    spec = importlib.util.spec_from_file_location("probe", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    monkeypatch.setitem(_catalogue.MODELS, module.MODEL.name, module.MODEL)
    return module.pitot


def test_it_is_solved_from_any_givens_and_for_arrays(pitot):
    assert pitot(AIR, **GIVENS).velocity == pytest.approx(VELOCITY)
    assert pitot(AIR, T=270, reading=3e4, velocity=VELOCITY, find="p").p == pytest.approx(8e4)
    assert pitot(AIR, p=[8e4, 1.6e5], T=270, reading=[3e4, 6e4]).mach == pytest.approx([MACH, MACH])
    with pytest.raises(ValueError, match="a shock stands ahead of the tube"):
        pitot(AIR, p=8e4, T=270, reading=9e4)


def test_it_is_checked_for_its_own_slip_and_for_the_general_ones(pitot):
    stream = pitot(AIR, **GIVENS | {"T": "20 °C"})
    assert homework.check(stream, velocity=MACH * (1.4 * 287 * 293.15) ** 0.5).correct
    assert homework.check(stream, velocity=(2 * 3e4 * 287 * 293.15 / 8e4) ** 0.5).cause == "incompressible"
    assert homework.check(stream, velocity=MACH * (1.4 * 287 * 20) ** 0.5).cause == "celsius_as_kelvin"


def test_it_is_worked_and_can_be_posed_as_text(pitot):
    solution = repr(homework.worked_solution(pitot(AIR, **GIVENS)))
    assert "nose feels the stagnation pressure" in solution and f"{VELOCITY:.5g} m/s" in solution
    posed = TextModel(pitot).pose(None, GIVENS | {"R": "287 J/(kg K)"}, "velocity")
    assert posed.value("velocity") == pytest.approx(VELOCITY)
