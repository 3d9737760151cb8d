"""Validate one JSON document: what `from_dict` would refuse and what `validate` finds, with lines."""

from collections.abc import Iterator
from dataclasses import replace

from ...runtime.json.reader import JsonReader
from ...runtime.objects.collector import collector_paused
from ...runtime.objects.element import Element
from ...runtime.objects.tree import Tree
from ...runtime.problems import Problem
from ...runtime.validate.documents import MoreChecks
from ...runtime.validate.objects import validate
from ..opening.document import Document
from ..opening.json_text import lines_of_paths

_FOUND_AGAIN = ("reference-type", "multiplicity")
"""What the reader only warns of, and `validate` reports as an error."""
_FOUND_BY_BOTH = ("other-version", "duplicate-id", "bad-id")


def check_json(document: Document, strict: bool, more: MoreChecks) -> list[Problem]:
    """Return every problem of a document, in the order of their lines. Each `path` is a JSON path."""
    binding = document.package.binding
    # Unlike `read_data`, the reader gives the objects in spite of errors, so that the rest is checked.
    reader = JsonReader(binding)
    with collector_paused():
        root = reader.read(document.json_data, None)
    problems = [
        problem
        for problem in reader.problems
        if problem.severity == "error" or problem.rule not in _FOUND_AGAIN
    ]
    if isinstance(root, binding.root.cls):
        problems += _problems_of_objects(document, root, strict, more, problems.copy())
    else:
        reason = "it holds one object, and no whole document"
        if root is None:
            reason = f"{problems[-1].path}: {problems[-1].message}"
        problems = [Problem("unreadable-file", "error", reason, path="$")]
    paths = {path for problem in problems for path in _upwards(problem.path)}
    lines = lines_of_paths(document.source, paths)
    placed = []
    for problem in problems:
        line = next(lines[path] for path in _upwards(problem.path) if path in lines)
        message = problem.message
        if problem.path != "$" and not problem.xml_id:
            # A whole document may stand on one line.
            message += f", at {problem.path}"
        placed.append(replace(problem, file=document.name, line=line, message=message))
    return sorted(placed, key=lambda problem: problem.line or 0)


def _problems_of_objects(
    document: Document,
    root: Element,
    strict: bool,
    more: MoreChecks,
    reported: list[Problem],
) -> Iterator[Problem]:
    """What could not be read is reported already, so its absence is no second problem."""
    package = document.package
    found = validate(package.binding, package.rules, root, strict)
    errors = [problem for problem in reported if problem.severity == "error"]
    if not errors:
        found += more(root)
    if not found:
        return
    tree = Tree(package.binding, root)
    reported_rules = {problem.rule for problem in reported}
    incomplete_objects = {
        problem.path for problem in errors if problem.rule == "missing-required"
    }
    # Each error spoils a member, and the object that has it.
    spoiled_members = {_without_index(problem.path) for problem in errors}
    spoiled_objects = {path.rpartition(".")[0] for path in spoiled_members}
    spoiled_objects |= incomplete_objects
    rule_names = {rule.name for rule in package.rules}
    for problem in found:
        owner = problem.object or root
        path = owner_path = _json_path(tree, owner)
        for member in package.binding.info_of(owner).members:
            if member.name == problem.field:
                path += f".{member.spec_name}"
        if problem.rule == "missing-required" or problem.rule in rule_names:
            is_repeat = owner_path in spoiled_objects
        elif problem.rule in ("multiplicity", "bad-value"):
            is_repeat = path in spoiled_members or owner_path in incomplete_objects
        else:
            is_repeat = (
                problem.rule in _FOUND_BY_BOTH and problem.rule in reported_rules
            )
        if not is_repeat:
            yield replace(problem, path=path)


def _json_path(tree: Tree, element: Element) -> str:
    steps = []
    while parent := tree.parents.get(element):
        member = tree.held_in[element]
        index = f"[{tree.position(element)}]" if member.many else ""
        steps.append(f".{member.spec_name}{index}")
        element = parent
    return "$" + "".join(reversed(steps))


def _without_index(path: str) -> str:
    return path.rpartition("[")[0] if path.endswith("]") else path


def _upwards(path: str) -> Iterator[str]:
    """Yield a path, and then those of the objects that it leads through."""
    while path:
        yield path
        path = path.rpartition(".")[0]
