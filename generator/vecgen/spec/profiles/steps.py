"""Read the `migrations` of a profile or an overlay: the steps that convert documents to another release."""

from dataclasses import dataclass, field

from ...runtime.files.versions import version_numbers
from ..readers.yaml_nodes import YamlNode

_COMMON = ("kind", "from", "since", "text", "asks", "covers")
_PLACING = ("holder?", "share?", "name-by?")
STEP_KINDS = {
    "rename": ("to", "members?", "set?", "when?", "via?"),
    "move": ("to", "share?", "name-by?", "back-reference?"),
    "lift": (),
    "wrap": ("to", "in", "set?", "copy?", "together?", *_PLACING),
    "parse": ("values?",),
    "nest": ("to", "by", "below"),
    "detach": ("holder?", "at?"),
    "unwrap": ("members",),
    "distribute": ("to", "at", "in?", "back-reference?"),
    "invert": ("to",),
    "mark": ("to", "value", "at"),
    "create": ("to", "copy"),
    "fill": ("at",),
    "fill-back": ("at",),
    "mirror": ("by", "below", "name-by?"),
    "keep-id": ("name-by?",),
    "dissolve": ("at", "in", "name-by?"),
    "function": ("to", "name"),
    "ask": (),
    "none": ("to?",),
}
"""Each kind's own keys. Those with a question mark may be left out."""

BACKWARD_KINDS = ("fill-back", "mirror", "keep-id", "dissolve")
"""The kinds that are taken only on the way to an earlier release."""

FUNCTIONS = ("uniform-knots",)


@dataclass(frozen=True, kw_only=True)
class Step:
    """What becomes of one class or member. Names are spelled as on the pages."""

    kind: str
    source: str
    """`Class` or `Class.member`, in the earlier release."""
    target: str = ""
    """The same in the later release."""
    since: str = ""
    """The first version with the change. Without it, the two models alone decide."""
    text: str = ""
    asks: tuple[str, ...] = ()
    """The members of the later release for which `--set` must give a value."""
    covers: tuple[str, ...] = ()
    """Further subjects of `diff` that the step deals with."""
    members: dict[str, str] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    """Values that follow from the earlier release's definition."""
    copies: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    when: tuple[str, ...] = ()
    inner: tuple[str, ...] = ()
    """The members of a wrapper that take the value."""
    together: bool = False
    """Whether all values share one wrapper."""
    at: tuple[str, ...] = ()
    """Paths from the step's object to the others that take part."""
    value: str = ""
    via: str = ""
    holder: str = ""
    share: str = ""
    name_by: str = ""
    back_reference: str = ""
    by: str = ""
    below: str = ""
    function: str = ""


@dataclass(frozen=True)
class Keeping:
    """How a standard's custom properties hold a value that has no other place."""

    member: str
    name: str
    value: str
    group: str
    """The class of a property that holds other properties, in `member`."""


def read_step(node: YamlNode) -> Step:
    """Read one step, or raise YamlError."""
    kind = node.mapping().get("kind")
    if kind is None:
        raise node.error(f'a step needs a "kind": {", ".join(STEP_KINDS)}')
    own = STEP_KINDS[kind.choice(STEP_KINDS)]
    entries = node.mapping([*_COMMON, *(key.rstrip("?") for key in own)])
    for key in ("from", *own):
        if not key.endswith("?") and entries[key].empty:
            raise node.error(f'a step of the kind {kind.text()} needs "{key}"')
    is_member = "." in entries["from"].text()
    if not is_member and kind.text() not in ("rename", "function", "dissolve", "none"):
        raise entries["from"].error("write a member here, as Class.member")
    must_name_member = is_member or kind.text() == "function"
    if (
        "to" in entries
        and kind.text() != "none"
        and ("." in entries["to"].text()) != must_name_member
    ):
        wanted = "Class.member" if must_name_member else "a class"
        raise entries["to"].error(f"write {wanted} here")
    if "holder" in entries and "." not in entries["holder"].text():
        raise entries["holder"].error("write Class.member here")
    for key, other in (("holder", "at"), ("in", "back-reference")):
        goes_with_other = f"{key}?" in own and f"{other}?" in own
        if goes_with_other and entries[key].empty != entries[other].empty:
            raise node.error(f'give both "{key}" and "{other}", or neither')
    if "since" in entries and version_numbers(entries["since"].text()) is None:
        raise entries["since"].error("write a version here, such as 1.2.0")

    def texts_by_key(key: str) -> dict[str, str]:
        return {name: value.text() for name, value in entries[key].mapping().items()}

    return Step(
        kind=kind.text(),
        source=_subject(entries["from"]),
        target=_subject(entries["to"]),
        text=" ".join(entries["text"].text().split()),
        asks=entries["asks"].texts(),
        covers=entries["covers"].texts(),
        members=texts_by_key("members"),
        constants=texts_by_key("set"),
        copies=texts_by_key("copy"),
        values=texts_by_key("values"),
        when=entries["when"].texts(),
        inner=entries["in"].texts(),
        since=entries["since"].text(),
        together="together" in entries and entries["together"].flag(),
        at=entries["at"].texts(),
        value=entries["value"].text(),
        via=entries["via"].text(),
        holder=_subject(entries["holder"]),
        share=entries["share"].text(),
        name_by=entries["name-by"].text(),
        back_reference=entries["back-reference"].text(),
        by=entries["by"].text(),
        below=entries["below"].text(),
        function=entries["name"].choice(FUNCTIONS) if "name" in entries else "",
    )


def read_keeping(node: YamlNode) -> Keeping | None:
    """Read the key `custom-properties`."""
    keys = ("member", "name", "value", "group")
    entries = node.mapping(keys)
    return Keeping(*(entries[key].text() for key in keys)) if entries else None


def _subject(node: YamlNode) -> str:
    return node.name() if node.text() else ""
