"""What the browser is told about an explorer's controls, and about their present setting."""

from typing import Any

from .packing import Packer
from .scene import Limits, Scene
from .shapes import FONT, SIDES, STYLES
from .state import WORKED_EXAMPLE, State
from .view import STEPS, Choice, Slider, Spec


def declaration(name: str, spec: Spec) -> dict[str, Any]:
    def control(each: Slider | Choice) -> dict[str, Any]:
        own = {"symbol": each.symbol} if isinstance(each, Slider) else {"options": [*each.options.items()]}
        return {"name": each.name, "label": each.label, "main": each.name in spec.main, **own}

    main = [spec.inputs[name] for name in spec.main]
    others = [each for each in spec.controls if each.name not in spec.main]
    return {
        "name": name,
        "title": spec.title,
        "charts": [*spec.charts.items()],
        "presets": [WORKED_EXAMPLE, *spec.presets],
        "controls": [control(each) for each in main + others],
        "steps": STEPS,
        "looks": {"font": FONT, "styles": STYLES, "sides": SIDES},
    }


def setting(state: State, scene: Scene, limits: Limits) -> dict[str, Any]:
    """Each control's value, and the frame that goes with them."""
    values: dict[str, Any] = {"units": {"text": state.units}}
    for name, control in state.spec.inputs.items():
        value = state.values[name]
        values[name] = {"text": value}
        if isinstance(control, Slider):
            shown = {"text": control.measure.text(value, state.units), "position": control.position(value)}
            values[name] = shown | {"others": state.apart_from(name)}
    packer = Packer()
    packer.add(scene.shapes(limits) | {"text": "", "preset": state.matching_preset()})
    parts, floats = packer.take()
    return {"values": values, "pinned": bool(state.pinned), "parts": parts, "floats": floats}
