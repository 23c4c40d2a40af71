"""Plane geometry, as abbreviations for terms in coordinates. The point A is the pair A_x, A_y."""

from typing import Literal, NamedTuple


class Formula(NamedTuple):
    """The terms are in the coordinates of the first few of the points a, b, c and d."""

    kind: Literal["relation", "number", "point"]  # a relation says that its terms are zero
    terms: tuple[str, ...]


def _cross(a: str, b: str, c: str, d: str) -> str:
    return f"(({b}x - {a}x)*({d}y - {c}y) - ({b}y - {a}y)*({d}x - {c}x))"


def _dot(a: str, b: str, c: str, d: str) -> str:
    return f"(({b}x - {a}x)*({d}x - {c}x) + ({b}y - {a}y)*({d}y - {c}y))"


def _dist2(a: str, b: str) -> str:
    return f"(({b}x - {a}x)^2 + ({b}y - {a}y)^2)"


def _on_line(a: str, b: str, share: str) -> Formula:
    return Formula("point", tuple(f"{a}{i} + {share}*({b}{i} - {a}{i})" for i in "xy"))


# The chord ab is seen at the same directed angle from c and from d.
_CONCYCLIC = f"{_cross(*'cacb')}*{_dot(*'dadb')} - {_dot(*'cacb')}*{_cross(*'dadb')}"
_CIRCUMCENTER = (
    f"ax + ({_dist2(*'ab')}*(cy - ay) - {_dist2(*'ac')}*(by - ay))/(2*{_cross(*'abac')})",
    f"ay + ({_dist2(*'ac')}*(bx - ax) - {_dist2(*'ab')}*(cx - ax))/(2*{_cross(*'abac')})",
)

# By name, and then by the number of points.
FORMULAS = {
    "collinear": {3: Formula("relation", (_cross(*"abac"),))},
    "parallel": {4: Formula("relation", (_cross(*"abcd"),))},
    "perpendicular": {4: Formula("relation", (_dot(*"abcd"),))},
    "concyclic": {4: Formula("relation", (_CONCYCLIC,))},
    "dist2": {2: Formula("number", (_dist2(*"ab"),))},
    "midpoint": {
        2: Formula("point", ("(ax + bx)/2", "(ay + by)/2")),
        3: Formula("relation", ("2*ax - (bx + cx)", "2*ay - (by + cy)")),
    },
    "intersection": {4: _on_line("a", "b", f"{_cross(*'accd')}/{_cross(*'abcd')}")},
    "foot": {3: _on_line("b", "c", f"{_dot(*'babc')}/{_dist2(*'bc')}")},
    "circumcenter": {3: Formula("point", _CIRCUMCENTER)},
}


def coordinates(point: str) -> tuple[str, str]:
    return f"{point}_x", f"{point}_y"
