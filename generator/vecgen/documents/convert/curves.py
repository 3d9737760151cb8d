"""Convert between uniform B-splines and NURBS curves, which no declarative step can do."""

import math
from itertools import pairwise

from ...spec.metamodel import InputError
from ...spec.profiles.steps import Step
from .nodes import Node
from .step_context import StepContext, member_name

_FORMS = ("unclamped", "clamped")
_TOLERANCE = 1e-6
"""How far a rounded knot may be off, as a share of the range of the knots."""


def uniform_knots(work: StepContext, step: Step) -> None:
    """Give each curve evenly spaced knots. Exporters differ on the ends, so a setting says which."""
    form = _form(work, step)
    for curve in work.nodes_of(step.source):
        (degree,) = curve.get("degree") or [0]
        points = len(curve.get("controlPoint"))
        if not 0 < degree < points:
            message = f"no knots fit {points} control points of degree {degree}"
            work.ledger.need(curve, step.target, message)
        elif form is None and degree > 1:
            message = f"the file does not say how its curves end; give --set {step.target}=clamped or =unclamped"
            work.ledger.need(curve, step.target, message, can_be_set=True)
        else:
            # Of degree 1, both forms give the same line.
            curve.add(member_name(step.target), _knots(degree, points, form))
            work.settings.mark_used(step.target)
            work.ledger.change(
                curve, step.target, "the curve has evenly spaced knots now"
            )


def check_uniform(work: StepContext, step: Step) -> None:
    """Report a loss for each curve whose weights or knots give it a shape that no B-spline has."""
    form = _form(work, step)
    owner = step.target.partition(".")[0]
    for curve in work.nodes_of(step.source):
        weights = work.follow(curve, "controlPoint.weight")
        # Equal weights cancel out.
        if len(set(weights)) > 1:
            message = f"the curve changes its shape: a {step.source} cannot have the weights {_listed(weights)}"
            work.ledger.loss(curve, f"{owner}.controlPoint", message)
        if curve.get(member_name(step.target)):
            work.settings.mark_used(step.target)
            _check_knots(work, step, curve, form or "unclamped")


def _check_knots(work: StepContext, step: Step, curve: Node, form: str) -> None:
    name = member_name(step.target)
    knots, points = curve.get(name), len(curve.get("controlPoint"))
    (degree,) = curve.get("degree") or [0]
    forms = []
    if 0 < degree < points:
        forms = [
            each for each in _FORMS if _are_alike(knots, _knots(degree, points, each))
        ]
    if form in forms or (forms and degree == 1):
        curve.take(name)
        message = f"they are left out, as a {step.source} implies evenly spaced knots"
        work.ledger.change(curve, step.target, message)
        return
    # However far apart rising knots are, a curve of degree 1 is the same polyline.
    are_rising = all(left < right for left, right in pairwise(knots[1:-1]))
    if degree == 1 and len(knots) == points + 2 and are_rising:
        return
    message = f"the curve changes its shape: a {step.source} cannot have the knots {_listed(knots)}"
    if forms:
        message += f"; if the file's reader takes curves as {forms[0]}, give --set {step.target}={forms[0]}"
    work.ledger.loss(curve, step.target, message)


def _form(work: StepContext, step: Step) -> str | None:
    form = work.settings.text(step.target)
    if form not in (None, *_FORMS):
        raise InputError(f"--set {step.target} takes clamped or unclamped")
    return form


def _knots(degree: int, points: int, form: str | None) -> list[float]:
    knots = [float(knot) for knot in range(-degree, points + 1)]
    if form == "clamped":
        return [min(max(knot, 0.0), float(points - degree)) for knot in knots]
    return knots


def _are_alike(knots: list[float], uniform: list[float]) -> bool:
    """Tell whether two knot vectors differ only in scale, in offset and in their outermost knots.

    Those two knots have no effect on the curve, and some exporters leave them out.
    """
    uniform = uniform[1:-1]
    if len(knots) == len(uniform) + 2:
        knots = knots[1:-1]
    if len(knots) != len(uniform) or not knots[0] < knots[-1]:
        return False
    return all(
        math.isclose(left, right, abs_tol=_TOLERANCE)
        for left, right in zip(_scaled(knots), _scaled(uniform), strict=True)
    )


def _scaled(knots: list[float]) -> list[float]:
    return [(knot - knots[0]) / (knots[-1] - knots[0]) for knot in knots]


def _listed(numbers: list[float]) -> str:
    return ", ".join(map(repr, numbers))
