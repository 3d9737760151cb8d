"""Compute the knots of a uniform B-spline, which no declarative step can do."""

from ...spec.metamodel import InputError
from ...spec.profiles.steps import Step
from .step_context import StepContext, member_name

_FORMS = ("clamped", "unclamped")


def uniform_knots(work: StepContext, step: Step) -> None:
    """Give each curve evenly spaced knots. Exporters differ on the ends, so a setting says which."""
    form = work.settings.get(step.target)
    if form not in (None, *_FORMS):
        raise InputError(f"--set {step.target} takes {' or '.join(_FORMS)}")
    for curve in work.nodes_of(step.source):
        (degree,) = curve.get("degree") or [0]
        points = len(curve.get("controlPoint"))
        if not 0 < degree < points:
            message = f"no knots fit {points} control points of degree {degree}"
            work.ledger.need(curve, step.target, message)
        elif form is None and degree > 1:
            message = f"the file does not say how its curves end; give --set {step.target}=clamped or =unclamped"
            work.ledger.need(curve, step.target, message)
        else:
            # Of degree 1, both forms give the same line.
            knots = [float(knot) for knot in range(-degree, points + 1)]
            if form == "clamped":
                knots = [min(max(knot, 0.0), float(points - degree)) for knot in knots]
            curve.add(member_name(step.target), knots)
            work.ledger.change(
                curve, step.target, "the curve has evenly spaced knots now"
            )
