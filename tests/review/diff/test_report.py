"""How a diff reads as text and as release notes."""

from vecgen.review.diff.changes import Change
from vecgen.review.diff.report import as_markdown, as_text

CHANGES = [
    Change(kind="name-changed", subject="Tube", message="other"),
    Change(kind="deprecation-changed", subject="Clip", message="deprecated"),
    Change(kind="literal-added", subject="E.A", new="A", message="new literal"),
    Change(kind="literal-added", subject="E.B", new="B", message="new literal"),
    Change(kind="member-added", subject="Wire.size", message="new attribute"),
    Change(kind="class-added", subject="Hose", message="new class"),
    Change(
        kind="class-removed",
        subject="Pipe",
        message="removed",
        breaking=True,
        breaking_strict=True,
        python="Pipe is gone",
        hint="Hose",
    ),
]

TEXT = """\
1 to 2: 7 changes; 1 can break documents, and 1 can break Python code

Can break documents:
  Pipe: removed (replaced by Hose?) [class-removed]

Can break Python code:
  Pipe is gone

New types:
  Hose: new class [class-added]

New members:
  Wire.size: new attribute [member-added]

New literals:
  E.A: new literal [literal-added]
  E.B: new literal [literal-added]

Deprecations:
  Clip: deprecated [deprecation-changed]

Other changes:
  Tube: other [name-changed]
"""


def test_text_has_each_change_under_its_heading():
    assert as_text(CHANGES, "1", "2") == TEXT


def test_release_notes_give_an_enumeration_one_line():
    assert "## New literals\n\n- **E**: A, B\n\n" in as_markdown(CHANGES, "1", "2")


def test_release_notes_say_what_breaks_code_before_what_is_new():
    notes = as_markdown(CHANGES, "1", "2")
    assert "## Can break Python code\n\n- Pipe is gone\n\n## New types" in notes


def test_equal_releases_have_no_changes():
    assert as_text([], "1", "2") == "1 to 2: no changes\n"
