"""Copy a part with all that describes it: python vec_copy_part.py harness.vec H-400 part.vec"""

import sys

import vec_2_1_0 as vec


def copy_part(
    part: vec.PartVersion, source: vec.VecContent, into: vec.VecContent
) -> vec.PartVersion:
    """Copy a part with its documents and specifications, and return the copy.

    Other parts that these refer to, such as accessories, get theirs too.
    """
    index = vec.Index(source)
    wanted: list[vec.Element] = [part]
    while True:
        # A trial copy shows which parts come along, and leaves `into` as it is.
        trial = vec.VecContent(vec_version=source.vec_version)
        vec.copy(wanted, source=source, into=trial)
        keys = {key(each) for each in trial.part_version}
        missing = [
            element
            for each in source.part_version
            if key(each) in keys
            for element in describing(each, index)
            if element not in wanted
        ]
        if not missing:
            break
        wanted += dict.fromkeys(missing)
    copied = vec.copy(wanted, source=source, into=into)[0]
    assert isinstance(copied, vec.PartVersion)
    return copied


def describing(part: vec.PartVersion, index: vec.Index) -> list[vec.Element]:
    """Return the documents, sheets and specifications that describe a part.

    They refer to the part and not the part to them, so `copy` alone leaves them behind.
    """
    return [
        *index.referrers(part, vec.Element, role="referenced_part"),
        *index.referrers(part, vec.Element, role="described_part"),
    ]


def key(part: vec.PartVersion) -> tuple[str, str, str]:
    """Return what identifies a part in any file."""
    return part.company_name, part.part_number, part.part_version


def main(source_file: str, number: str, output: str) -> None:
    """Write every version of the part with this number to a new file."""
    source = vec.load(source_file)
    parts = [part for part in source.part_version if part.part_number == number]
    if not parts:
        sys.exit(f"{source_file} has no part with the number {number}")
    into = vec.VecContent(vec_version=source.vec_version)
    for part in parts:
        copy_part(part, source, into)
    vec.dump(into, output)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
