"""The function that takes each kind of step, in each direction."""

from collections.abc import Callable

from ...spec.profiles.steps import Step
from . import backward_steps, curves, forward_steps, reference_steps, value_steps
from .step_context import StepContext

StepFunction = Callable[[StepContext, Step], None]

FORWARDS: dict[str, StepFunction] = {
    "rename": forward_steps.rename,
    "move": forward_steps.move,
    "lift": forward_steps.lift,
    "wrap": forward_steps.wrap,
    "parse": forward_steps.parse,
    "nest": forward_steps.nest,
    "detach": forward_steps.detach,
    "function": curves.uniform_knots,
    "unwrap": value_steps.unwrap,
    "distribute": value_steps.distribute,
    "fill": value_steps.fill,
    "invert": reference_steps.invert,
    "mark": reference_steps.mark,
    "create": reference_steps.create,
}

BACKWARDS: dict[str, StepFunction] = {
    "rename": backward_steps.rename,
    "move": backward_steps.move,
    "wrap": backward_steps.wrap,
    "parse": backward_steps.parse,
    "nest": backward_steps.nest,
    "detach": backward_steps.detach,
    "function": curves.check_uniform,
    "unwrap": value_steps.undo_unwrap,
    "distribute": value_steps.undo_distribute,
    "fill-back": value_steps.fill,
    "invert": reference_steps.undo_invert,
    "mark": reference_steps.undo_mark,
    "keep-id": reference_steps.keep_id,
    "mirror": reference_steps.mirror,
    "dissolve": reference_steps.dissolve,
}
"""The other kinds need no undoing."""
