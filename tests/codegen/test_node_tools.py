"""What we generate, judged by Ajv, TypeScript and pyright."""

import copy
import json
import os
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from xml.sax.saxutils import quoteattr

import pytest
from lxml import etree

import vecgen
from tests.codegen.python.test_python import PATTERNS, TEXTS
from tests.runtime.documents import Filler
from tests.support import EXCERPT, HARNESS, OFFLINE, ROOT, run
from vecgen.codegen.json_schema.patterns import ecma_pattern
from vecgen.codegen.json_schema.schema import emit_json_schema, emit_types_schema

TOOLS = ROOT / "tests" / "node"
MODULES = TOOLS / "node_modules"
MORE_PATTERNS = [r"a\-b", r"\D", r"[\d]", r"[^\Da]", r"\p{C}", r".", r"a|b", r"\d{1,2}"]
MORE_PATTERNS += [r"[\{\}/]", r"a}", r"[\p{L}\p{Lu}]+", r"[\^\-]", r"[\d-[0-4]]"]

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(scope="module")
def node():
    """Runs a script with Node."""
    program = shutil.which("node")
    if not program or not MODULES.exists():
        reason = "needs Node, and `npm install` in tests/node"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)

    def run_node(*arguments, status=0, **options):
        command = [program, *map(str, arguments)]
        result = subprocess.run(
            command, capture_output=True, encoding="utf-8", **options
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout

    return run_node


def ajv(node, schemas, instances):
    jobs = [{"schema": schema, "instances": instances} for schema in schemas]
    return json.loads(node(TOOLS / "validate.js", input=json.dumps(jobs)))


def both_schemas(model):
    files = emit_json_schema(model) | emit_types_schema(model)
    return [json.loads(text) for text in files.values()]


def libxml2_accepts(pattern, texts):
    schema = etree.XMLSchema(
        etree.fromstring(
            '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a">'
            f'<simpleType><restriction base="string"><pattern value={quoteattr(pattern)}/>'
            "</restriction></simpleType></element></schema>"
        )
    )
    element, accepted = etree.Element("a"), []
    for text in texts:
        element.text = text
        if schema.validate(element):
            accepted.append(text)
    return accepted


def test_ajv_accepts_by_a_pattern_what_libxml2_does(node):
    patterns = [*PATTERNS, *MORE_PATTERNS]
    texts = [*TEXTS, "a}", "a\n", "\u2028", "\U0001d7d8", "\U00010400"]
    schemas = [{"type": "string", "pattern": ecma_pattern(each)} for each in patterns]
    for pattern, verdicts in zip(patterns, ajv(node, schemas, texts), strict=True):
        accepted = [text for text, ok in zip(texts, verdicts, strict=True) if ok]
        assert accepted == libxml2_accepts(pattern, texts), pattern
        # The schema is a file in UTF-8, and validators in Python read it too.
        translated = re.compile(ecma_pattern(pattern).encode().decode())
        assert list(filter(translated.fullmatch, texts)) == accepted, pattern


def test_ajv_accepts_the_sample_and_refuses_faults_by_both_schemas(node, vec):
    model = vecgen.model(EXCERPT).one()
    limited = replace(model["PartNature"], literals=(), open=False, pattern=r"\i\-\d")
    types = [limited if t.name == limited.name else t for t in model.classifiers]
    sample = vec.to_dict(vec.load(HARNESS))

    def changed(key, value):
        data = copy.deepcopy(sample)
        data["partVersion"][0][key] = value
        return data

    valid = [sample, changed("nature", "a-٣")]
    invalid = [
        changed("nature", "a-٣x"),
        changed("partNumber", 1),
        changed("partNumbr", "1"),
        changed("@type", "SIUnit"),
        changed("@id", "a b"),
        changed("primaryPartType", "Nothing"),
    ]
    schemas = both_schemas(replace(model, classifiers=tuple(types)))
    expected = [True] * len(valid) + [False] * len(invalid)
    assert ajv(node, schemas, valid + invalid) == [expected, expected]


def test_ajv_accepts_every_class_of_kbl(node, bindings, model_of):
    kbl, model = bindings("kbl-2.5.sr1"), model_of("kbl-2.5.sr1")
    # The filler takes as many targets as there are, which may be fewer than the bounds ask for.
    schemas = json.dumps(both_schemas(model))
    schemas = json.loads(re.sub(r', "minItems": \d+', "", schemas))
    data = kbl.to_dict(Filler(model, kbl, 1).root)
    assert ajv(node, schemas, [data]) == [[True], [True]]


TYPESCRIPT = """
const areas: (number | string)[] = [];
for (const specification of content.documentVersion?.[0].specification ?? []) {
  if (specification["@type"] === "CoreSpecification" && specification.crossSectionArea) {
    areas.push(specification.crossSectionArea.valueComponent);
  }
}
const part: PartVersion = content.partVersion![0];
// @ts-expect-error
part.partNumbr;
// @ts-expect-error
part.partNumber = 1;
// @ts-expect-error
part.primaryPartType = "Nothing";
// @ts-expect-error
const incomplete: PartVersion = { "@type": "PartVersion" };
"""


def test_typescript_types_fit_the_sample_and_catch_mistakes(node, vec, tmp_path):
    (folder,) = vecgen.generate(EXCERPT, tmp_path, targets=["json-schema"]).folders
    generator = MODULES / "json-schema-to-typescript/dist/src/cli.js"
    node(generator, folder / "vec_2.1.0.types.json", tmp_path / "vec.ts")
    assert not re.search(r": unknown\b", (tmp_path / "vec.ts").read_text("utf-8"))
    (tmp_path / "use.ts").write_text(
        'import { PartVersion, VecContent } from "./vec";\n'
        f"const content: VecContent = {json.dumps(vec.to_dict(vec.load(HARNESS)))};"
        + TYPESCRIPT,
        "utf-8",
    )
    options = ["--strict", "--noEmit", "--lib", "es2020", "--skipLibCheck"]
    node(MODULES / "typescript/bin/tsc", *options, "use.ts", cwd=tmp_path)


@pytest.mark.parametrize(
    ("name", "release"), [("harness.vec", "vec-2.1.0"), ("harness.kbl", "kbl-2.5.sr1")]
)
def test_the_typescript_example_takes_a_document_and_refuses_a_damaged_one(
    node, tmp_path, name, release
):
    vecgen.convert(ROOT / "examples" / name, tmp_path / "a.json", to=release)
    templates = ROOT / "examples" / "targets" / "templates"
    options = {"targets": ["typescript"], "templates": templates, "built_in": True}
    result = vecgen.generate(release, tmp_path, **options)
    assert result.findings == ()
    text = json.dumps(json.loads((tmp_path / "a.json").read_text("utf-8")))
    damaged = [
        re.sub(r'("part_?number": )"[^"]*"', r"\g<1>7", text, count=1, flags=re.I),
        re.sub(r'"company_?name"', '"firm"', text, count=1, flags=re.I),
        re.sub(r'"metre"', '"furlong"', text, count=1, flags=re.I),
    ]
    lines = [f"const d{n}: Root = {each};" for n, each in enumerate([text, *damaged])]
    (result.folders[0] / "use.ts").write_text(
        "\n".join(['import { Root } from "./types";', *lines]), "utf-8"
    )
    flags = ["--strict", "--noEmit", "--lib", "es2020", "--skipLibCheck", "use.ts"]
    report = node(
        MODULES / "typescript/bin/tsc", *flags, cwd=result.folders[0], status=2
    )
    assert set(re.findall(r"^(\w+\.ts)\((\d+),", report, re.M)) == {
        ("use.ts", line) for line in "345"
    }


def test_generated_packages_pass_pyright_and_ty(node, tmp_path):
    vecgen.generate("vec-2.1.0", python_dir=tmp_path / "single", **OFFLINE)
    several = [EXCERPT]
    vecgen.generate(several, python_dir=tmp_path / "several", **OFFLINE)
    # The two packages have the same runtime, so one copy is enough.
    config = {"pythonVersion": "3.11", "exclude": ["several/_runtime"]}
    config["typeCheckingMode"] = "strict"
    model = vecgen.model("vec-2.1.0", **OFFLINE).one()
    deprecated = next(each.name for each in model.classes if each.deprecation)
    (tmp_path / "mine.py").write_text(f"import single\n\nprint(single.{deprecated})\n")
    (tmp_path / "pyrightconfig.json").write_text(json.dumps(config), "utf-8")
    report = json.loads(
        node(MODULES / "pyright/index.js", "--outputjson", status=1, cwd=tmp_path)
    )
    found = [(Path(e["file"]).name, e["rule"]) for e in report["generalDiagnostics"]]
    assert found == [("mine.py", "reportDeprecated")]
    lines = run("-m", "ty", "check", "--output-format=concise", cwd=tmp_path).stdout
    assert re.findall(r"(?m)^(\S+?):\d+:\d+: \w+\[(\S+)\]", lines) == [
        ("mine.py", "deprecated")
    ]
    assert report["summary"]["filesAnalyzed"] > len(
        list(tmp_path.glob("single/**/*.py"))
    )
