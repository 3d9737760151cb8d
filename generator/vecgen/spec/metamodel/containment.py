"""Where in a document an object of each class can sit."""

from collections import deque

from .classifiers import Member, MemberKind
from .release import Model

Step = tuple[Member, str]
"""A member, and the concrete class of the object in it."""


def shortest_paths(model: Model) -> dict[str, tuple[Step, ...]]:
    """Find the shortest path from the root to each concrete class that a document can hold.

    Deprecated members are taken only where nothing else leads to the class.
    """
    paths: dict[str, tuple[Step, ...]] = {model.xml.root: ()}
    for take_deprecated in (False, True):
        queue = deque(paths)
        followed: set[str] = set()
        while queue:
            name = queue.popleft()
            for member in model.members(name):
                if member.kind is MemberKind.REFERENCE or member.subject in followed:
                    continue
                followed.add(member.subject)
                if member.deprecation and not take_deprecated:
                    continue
                for held in model.concrete(member.type):
                    if held.name not in paths:
                        paths[held.name] = (*paths[name], (member, held.name))
                        queue.append(held.name)
    return paths
