"""Random problems for every model that takes any givens, and sweeps made from them."""

from math import exp, log

import numpy as np

from flowlib import Gas, nozzle, pipe, shock

ENDS = "p1 p2 p0 p02 T1 T2 T0 v1 v2 mach1 mach2 density1 density2 mass_flux dp p_ratio T_ratio".split()
FLOWS = "mass_flow volume_flow volume_flow2".split()
PIPE = [*ENDS, *FLOWS, "length", "diameter", "darcy", "resistance"]
JET = "p0 T0 back_pressure mach velocity T density mass_flow".split()
LAVAL = [*JET, "throat_area", "exit_area", "area_ratio", "throat_pressure"]


def between(rng, low, high):
    return exp(rng.uniform(log(low), log(high)))


def inlet(rng):
    return {"p1": between(rng, 2e4, 5e6), "T1": rng.uniform(220, 900)}


def bore(rng):
    return {"diameter": between(rng, 5e-3, 0.5)}


def subsonic_pipe(rng):
    mach2 = rng.uniform(0.05, 0.75)
    machs = {"mach1": mach2 * rng.uniform(0.2, 0.97), "mach2": mach2}
    return inlet(rng) | bore(rng) | machs | {"darcy": rng.uniform(0.01, 0.04)}


def slow_pipe(rng):
    ends = inlet(rng) | {"mach1": rng.uniform(0.01, 0.25), "p_ratio": rng.uniform(0.8, 0.99)}
    return ends | bore(rng) | {"darcy": rng.uniform(0.01, 0.04)}


def rough_pipe(rng):
    """From laminar to turbulent."""
    pipe = subsonic_pipe(rng) | {"p1": between(rng, 5e3, 2e6), "diameter": between(rng, 2e-3, 0.2)}
    del pipe["darcy"]
    return pipe | {"roughness": pipe["diameter"] * between(rng, 1e-5, 1e-2)}


def pipe_with_fittings(rng):
    pipe = subsonic_pipe(rng) | {"mach1": rng.uniform(0.05, 0.2), "mach2": rng.uniform(0.3, 0.9)}
    return pipe | {"minor_loss": rng.uniform(0.1, 5)}


def supersonic_pipe(rng):
    mach1 = rng.uniform(1.5, 4)
    return subsonic_pipe(rng) | {"mach1": mach1, "mach2": 1 + (mach1 - 1) * rng.uniform(0.1, 0.9)}


def pipe_with_a_shock(rng):
    pipe = supersonic_pipe(rng)
    after = shock.mach_after(pipe["mach2"])
    return pipe | {"mach_before_shock": pipe["mach2"], "mach2": after + (1 - after) * rng.uniform(0.1, 0.9)}


def heated_pipe(rng):
    low, high = rng.choice([(0.05, 0.99), (0.05, 0.99), (1.05, 4)])
    return inlet(rng) | bore(rng) | {"mach1": between(rng, low, high), "mach2": between(rng, low, high)}


def duct(rng):
    return inlet(rng) | {"area1": between(rng, 1e-4, 0.1), "mach1": between(rng, 0.1, 3), "mach2": between(rng, 0.1, 3)}


def normal_shock(rng):
    return inlet(rng) | bore(rng) | {"mach1": rng.uniform(1.1, 5)}


def reservoir(rng):
    p0 = between(rng, 1e5, 5e6)
    return {"p0": p0, "T0": rng.uniform(250, 900), "back_pressure": p0 * rng.uniform(0.03, 0.99)}


def converging_nozzle(rng):
    return reservoir(rng) | bore(rng)


def laval_nozzle(rng):
    return reservoir(rng) | {"throat_area": between(rng, 1e-4, 0.1), "area_ratio": rng.uniform(1.1, 5)}


# The model, a way to draw a flow, the quantities that may be givens, and those that always are.
KINDS = {
    "isothermal pipe": (pipe.isothermal, subsonic_pipe, PIPE, []),
    "adiabatic pipe": (pipe.adiabatic, subsonic_pipe, PIPE, []),
    "incompressible pipe": (pipe.incompressible, slow_pipe, [name for name in PIPE if name != "mach2"], []),
    "rough isothermal pipe": (pipe.isothermal, rough_pipe, PIPE, ["roughness"]),
    "rough adiabatic pipe": (pipe.adiabatic, rough_pipe, PIPE, ["roughness"]),
    "pipe with fittings": (pipe.adiabatic, pipe_with_fittings, PIPE, ["minor_loss"]),
    "supersonic pipe": (pipe.adiabatic, supersonic_pipe, [*PIPE, "area_ratio"], []),
    "pipe with a shock": (pipe.adiabatic, pipe_with_a_shock, [*PIPE, "area_ratio", "shock_position"], []),
    "heated pipe": (pipe.heated, heated_pipe, [*ENDS, *FLOWS, "diameter", "heat", "T02"], []),
    "duct": (nozzle.duct, duct, [*(name for name in ENDS if name != "p02"), *FLOWS, "area1", "area2"], []),
    "normal shock": (shock.normal, normal_shock, [*ENDS, *FLOWS, "diameter"], []),
    "converging nozzle": (nozzle.ideal, converging_nozzle, [*JET, "diameter"], []),
    "converging-diverging nozzle": (nozzle.converging_diverging, laval_nozzle, LAVAL, []),
}
AIR = Gas.named("air")


def draw_givens(kind, rng):
    """The model, and a random set of independent givens that fixes a random flow."""
    solve, draw_flow, names, always = KINDS[kind]
    defining = draw_flow(rng)
    flow = solve(AIR, **defining)
    names = [name for name in names if name not in defining or name not in always]
    values = {name: defining.get(name, getattr(flow, name)) for name in (*always, *names)}
    values = {name: value for name, value in values.items() if value}

    # How each quantity moves with each of the defining ones, by differences.
    nudged = [solve(AIR, **defining | {name: value * (1 + 1e-6)}) for name, value in defining.items()]
    slopes = {name: [log(getattr(other, name) / getattr(flow, name)) / 1e-6 for other in nudged] for name in values}
    chosen = [*always]
    for name in rng.sample(sorted(values), len(values)):
        if np.linalg.matrix_rank([slopes[other] for other in (*chosen, name)], tol=1e-3) > len(chosen):
            chosen.append(name)
    return solve, {name: values[name] for name in chosen}


def draw_sweep(kind, rng, points, layout="line", spread=3.0):
    """The same, with one or more givens made into arrays that reach `spread` times above and below their values."""
    solve, givens = draw_givens(kind, rng)
    first, second, third = rng.sample(sorted(givens), 3)

    def along(name, count):
        return givens[name] * np.geomspace(1 / spread, spread, count)

    def shuffled(name):
        return np.array(rng.sample([*along(name, points)], points))

    if layout == "line":
        return solve, givens | {first: along(first, points)}
    if layout == "shuffled":
        return solve, givens | {first: shuffled(first)}
    if layout == "table":
        rows = round((points / 2) ** 0.5)
        return solve, givens | {first: along(first, rows)[:, None], second: along(second, points // rows)}
    return solve, givens | {name: shuffled(name) for name in (first, second, third)}
