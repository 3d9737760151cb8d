import pytest
from lxml import etree

import vecgen
from tests.runtime.completing import Completer, Maker
from tests.support import OFFLINE


@pytest.fixture
def convert(schema_of, tmp_path):
    """Convert a file, and give the report and the result, which is valid by its official XSD."""

    def run(source, to, **options):
        output = tmp_path / f"{source.stem}-{to}.xml"
        output.unlink(missing_ok=True)
        report = vecgen.convert(source, output, to=to, **options, **OFFLINE)
        assert output.exists() == report.written
        if not report.written:
            return report, None
        tree = etree.parse(output)
        schema_of(to).assertValid(tree)
        return report, tree

    return run


@pytest.fixture
def old_file(bindings, model_of, tmp_path):
    """Write a document of a release around a sketch of a few objects."""

    def write(sketch, name="vec/v113"):
        package = bindings(name)
        content = Completer(model_of(name), package).document(sketch(Maker(package)))
        package.dump(content, tmp_path / "old.vec")
        return tmp_path / "old.vec"

    return write
