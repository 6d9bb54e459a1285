"""What the checker needs to know about a quantity, beyond its value."""

from .._working import Subject


def kind_of(subject: Subject, name: str) -> str:
    """The kind of unit that it has, such as "pressure"."""
    return subject.measure(name).kind


def family_of(subject: Subject, name: str) -> str:
    """The quantities that can be compared with this one: its kind, except that Mach numbers and bores stand apart."""
    if "mach" in name:
        return "mach"
    if is_a_diameter(name):
        return "diameter"
    return kind_of(subject, name)


def is_a_diameter(name: str) -> bool:
    return "diameter" in name


def is_a_ratio(name: str) -> bool:
    return "_over_" in name or name.endswith("_ratio")


def is_static_over_stagnation(name: str) -> bool:
    return "_over_T0" in name or "_over_p0" in name
