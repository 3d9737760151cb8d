"""Users' targets: folders of templates, and Python."""

import json
import re
import sqlite3
import textwrap

import pytest

import vecgen
from tests.support import (
    EXCERPT,
    HARNESS,
    ROOT,
    cli,
    import_package,
    pip_install,
    snapshot,
)

EXAMPLES = ROOT / "examples" / "targets"


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Writes files into the current folder."""
    monkeypatch.chdir(tmp_path)

    def write(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(textwrap.dedent(text), "utf-8")

    return write


def generate(*targets, **options):
    return vecgen.generate(EXCERPT, "out", targets=targets, **options)


def output(result):
    (folder,) = result.folders
    files = (path for path in result.files if path.name != ".vecgen.json")
    return {p.relative_to(folder).as_posix(): p.read_text("utf-8") for p in files}


def test_a_folder_gives_a_file_for_each_template_and_for_each_class(project, tmp_path):
    project(
        {
            "own/list/all.txt.jinja": '{{ model.name }} {% include "_end.jinja" %}',
            "own/list/_end.jinja": "{{ package }}",
            "own/list/__init__.py.jinja": "",
            "own/list/.gitignore.jinja": "",
            "own/list/.DS_Store": "",
            "own/list/by/{class}.txt.jinja": '{{ classifier.base }}{% include "_end.jinja" %}',
        }
    )
    result = generate("list", templates="own")
    files = output(result)
    assert result.folders[0].as_posix() == "out/vec-2.1.0/list"
    assert files.pop("all.txt") == "vec-2.1.0 vec_2_1_0"
    assert files["by/PartVersion.txt"] == "ItemVersionvec_2_1_0"
    classes = vecgen.model(EXCERPT).one().classes
    assert files.keys() == {
        "__init__.py",
        ".gitignore",
        *(f"by/{c.name}.txt" for c in classes),
    }
    assert result.findings == ()

    (tmp_path / "own/list/by/{class}.txt.jinja").unlink()
    assert len(generate("list", templates="own", check=True).removed) == len(classes)
    generate("list", templates="own")
    assert not (tmp_path / "out/vec-2.1.0/list/by").exists()


def test_a_template_that_nothing_uses_gets_a_warning(project):
    project(
        {
            "own/list/a.jinja": "",
            "own/list/_never.jinja": "",
            "own/list/plain.txt": "",
            "own/other/a.jinja": "",
            "own/other/b.jinja": "",
            "own/python/clas.py.jinja": "",
        }
    )
    found = {f.subject: f.message for f in generate("list", templates="own").findings}
    assert found == {
        "list/_never.jinja": "nothing uses this file",
        "list/plain.txt": "nothing uses this file",
        "other/a.jinja": "nothing uses the folder other; name it among the targets",
        "python/clas.py.jinja": 'nothing uses this file; did you mean "python/class.py.jinja"?',
    }
    assert generate("xsd", templates="own").findings


def test_a_folder_without_a_template_is_refused(project):
    project({"own/list/_only.jinja": ""})
    with pytest.raises(vecgen.InputError, match="list has no template"):
        generate("list", templates="own")
    with pytest.raises(vecgen.InputError, match='did you mean "list"'):
        generate("lists", templates="own")


@pytest.mark.parametrize(
    "wrong",
    [
        "{% if %}",
        "{{ model.nothing }}",
        "{{ 1 | plain }}",
        "{{ 1 | no }}",
        '{% include "x" %}',
    ],
)
def test_a_fault_in_a_template_has_its_line_and_nothing_is_written(
    project, tmp_path, wrong
):
    project({"own/list/a.jinja": f"\n{wrong}"})
    with pytest.raises(vecgen.InputError, match=r"a\.jinja:2: broken template"):
        generate("xsd", "list", templates="own")
    assert not (tmp_path / "out").exists()


def test_the_filters(model_of):
    kbl, vec = model_of("kbl-2.5.sr1"), model_of("vec-2.1.0")
    filters = vecgen.Filters(vec)
    cases = ("snake", "kebab", "camel", "pascal", "constant")
    assert [getattr(filters, f"{c}_case")(vec["EEComponentRole"]) for c in cases] == [
        "ee_component_role",
        "ee-component-role",
        "eeComponentRole",
        "EEComponentRole",
        "EE_COMPONENT_ROLE",
    ]
    assert filters.pascal_case("3 way") == "N3Way"
    member = vec.member("PartVersion", "partNumber")
    names = filters.xml_name, filters.json_name, filters.python_name
    assert [name(member) for name in names] == [
        "PartNumber",
        "partNumber",
        "part_number",
    ]
    assert [
        vecgen.Filters(kbl).python_name(kbl[n]) for n in ("Wire_occurrence", "Double")
    ] == ["WireOccurrence", "float"]
    assert filters.xml_name(vec["VecVersion"].literals[-1]) == "2.1.0"
    prose = (
        vecgen.Block((vecgen.Span("a <b>"),)),
        vecgen.Block((vecgen.Span("c"),), "bullet"),
    )
    assert filters.python_name(vec["VecVersion"].literals[-1]) == "V2_1_0"
    assert filters.python_name(member.type) == "str"
    assert filters.comment(prose, "# ") == "# a <b>\n# - c\n"
    assert filters.plain(prose) == "a <b>\n- c"
    assert filters.markdown(prose) == "a &lt;b&gt;\n\n- c"
    assert filters.comment("a\\\nb\u2028c", "// ") == "// a\n// b\n// c\n"


def test_classes_come_after_their_bases(model_of):
    seen = {None}
    for class_ in model_of("vec-2.1.0").classes_bases_first:
        assert class_.base in seen
        seen.add(class_.name)
    assert len(seen) == len(model_of("vec-2.1.0").classes) + 1


def test_a_target_object_gives_text_and_bytes_and_renders_templates(project):
    project({"own/parts/a.jinja": "{{ word | pascal_case }} {{ model.version }}"})

    def emit(job):
        return {"a": job.render("parts/a.jinja", word="my word"), "b/c": b"\x01"}

    result = generate(vecgen.Target("mine", emit), templates="own")
    assert output(result) == {"a": "MyWord 2.1.0", "b/c": "\x01"}
    assert result.findings == ()


def test_a_closure_is_never_answered_from_the_cache(project):
    for text in "ab":
        target = vecgen.Target("mine", lambda job, text=text: {"file": text})
        assert output(generate(target)) == {"file": text}


def test_a_target_may_give_one_output_for_several_releases(project):
    target = vecgen.Target(
        "mine", lambda job: {}, lambda jobs: {job.package: "" for job in jobs}
    )
    result = vecgen.generate(
        [EXCERPT, "kbl-2.4"], "out", targets=[target], package="both", offline=True
    )
    assert result.folders[0].as_posix() == "out/both/mine"
    assert output(result).keys() == {"both.vec_2_1_0", "both.kbl_2_4"}
    result = vecgen.generate(
        [EXCERPT, "kbl-2.4"], "out", targets=[target], offline=True
    )
    assert result.folders[0].as_posix() == "out/all/mine"


@pytest.mark.slow
@pytest.mark.parametrize(
    "files",
    [
        *(
            {path: ""}
            for path in (
                "../a",
                "/a",
                "a/../../b",
                "a\\b",
                "C:a",
                "",
                "a/",
                ".vecgen.json",
                1,
            )
        ),
        {"a": "", "A": ""},
        {"a": "", "a/b/c": ""},
        {"a": None},
        ["a"],
    ],
    ids=repr,
)
def test_what_is_no_file_in_the_folder_is_refused(project, tmp_path, files):
    with pytest.raises(vecgen.InputError, match="the target mine gave"):
        generate(vecgen.Target("mine", lambda job: files))
    assert snapshot(tmp_path) == {}


@pytest.mark.parametrize(
    ("targets", "message"),
    [
        ([vecgen.Target("../up", dict)], "cannot be the name"),
        (["xsd", vecgen.Target("xsd", dict)], "two targets are called"),
        ([vecgen.Target("python", dict)], "give yours another name"),
        (
            [vecgen.Target("a", dict), vecgen.Target("A", list)],
            "two targets are called",
        ),
        ([len], "a target is a name or"),
        (["json:dumps"], "is a function, not a vecgen.Target"),
        (["json:NONE"], "cannot be imported: AttributeError"),
        (["no_such_module:A"], "cannot be imported: ModuleNotFoundError"),
    ],
)
def test_a_wrong_target_is_refused(project, targets, message):
    with pytest.raises(vecgen.InputError, match=message):
        generate(*targets)


CONFIG = f"""
    [tool.vecgen]
    source = {json.dumps(str(EXCERPT))}
    targets = ["acme.codegen:NAMES"]
    """
CODEGEN = """\
    import vecgen

    def emit(job):
        import words
        print("emitting")
        return {"a.txt": words.word()}

    NAMES = vecgen.Target("names", emit)
    """


@pytest.mark.slow
def test_the_cache_sees_the_code_of_a_target(project, tmp_path):
    project(
        {
            "pyproject.toml": CONFIG,
            "src/acme/__init__.py": "",
            "src/acme/codegen.py": CODEGEN,
            "words.py": "word = lambda: 'one'",
        }
    )

    def runs_again():
        result = cli("generate", cwd=tmp_path / "src")
        assert result.returncode == 0, result.stderr
        return "emitting" in result.stdout

    assert runs_again()
    assert not runs_again()
    project({"words.py": "word = lambda: 'three'"})
    assert runs_again()
    assert (tmp_path / "generated/vec-2.1.0/names/a.txt").read_text() == "three"
    project({"src/acme/codegen.py": CODEGEN.replace("a.txt", "b.txt") + "\n"})
    assert cli("generate", "--check", cwd=tmp_path).returncode == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("import json\nword = lambda: json.loads('')", "words.py:2"),
        ("\n\ndef word(:", "words.py:3"),
    ],
)
def test_a_fault_in_a_function_is_one_message_and_only_generate_imports_it(
    project, tmp_path, words, place
):
    config = CONFIG.replace("acme.codegen", "codegen")
    project({"pyproject.toml": config, "codegen.py": CODEGEN, "words.py": words})
    result = cli("generate", cwd=tmp_path)
    assert result.returncode == 2
    assert re.fullmatch(
        f"vecgen: error: .*{place}: the target names failed: .*\n", result.stderr
    )
    project({"codegen.py": "raise SystemExit(7)"})
    assert "codegen.py:1: " in cli("generate", cwd=tmp_path).stderr
    assert cli("model", cwd=tmp_path).returncode == 0


@pytest.mark.slow
def test_the_sql_example_runs_in_sqlite_and_holds_a_document(tmp_path, bindings):
    pip_install(tmp_path / "site", EXAMPLES / "sql")
    sources = ["vec-2.1.0", "kbl-2.5.sr1"]
    flags = ["--built-in", "--target", "sql", "-o", tmp_path]
    result = cli("generate", *sources, *flags, PYTHONPATH=str(tmp_path / "site"))
    assert (result.returncode, result.stderr) == (0, "")
    for release in reversed(sources):
        database = sqlite3.connect(":memory:")
        database.execute("PRAGMA foreign_keys = ON")
        database.executescript((tmp_path / release / "sql/schema.sql").read_text())
    vec, model = bindings("vec-2.1.0"), vecgen.model("vec-2.1.0", built_in=True).one()
    name = vecgen.Filters(model).snake_case

    def insert(table, row):
        columns = ", ".join(f'"{column}"' for column in row)
        values = [getattr(value, "xml_id", value) for value in row.values()]
        marks = ", ".join("?" * len(row))
        database.execute(f'INSERT INTO "{table}" ({columns}) VALUES ({marks})', values)

    for each in vec.walk(vec.load(HARNESS)):
        insert("object", {"@id": each, "@type": vec.spec_name(each)})
        for class_ in model.lineage(vec.spec_name(each)):
            row = {"@id": each}
            for member in class_.members:
                value = getattr(each, name(member))
                if not member.multiplicity.many:
                    row[name(member)] = value
                    continue
                for position, item in enumerate(value):
                    listed = {"owner": each, "position": position, "value": item}
                    insert(f"{name(class_)}.{name(member)}", listed)
            insert(name(class_), row)
    database.commit()
    database.execute('UPDATE part_occurrence SET part = "@id"')
    with pytest.raises(sqlite3.IntegrityError, match="FOREIGN KEY"):
        database.commit()


def test_the_manual_names_what_the_metamodel_has(model_of):
    page = next(ROOT.glob("docs/**/own-output.md")).read_text("utf-8")
    rows = re.findall(
        r"^\| `(\w+)` \| (.*)", page.partition("## The metamodel")[2], re.M
    )
    assert len(rows) > 10
    for name, text in rows:
        cls = getattr(vecgen, name)
        has = {
            *dir(cls),
            *getattr(cls, "__dataclass_fields__", ()),
            *vecgen.__all__,
            "None",
        }
        assert set(re.findall(r"`(\w+)[`(]", text)) <= has, name


def test_the_cache_tells_two_functions_apart_and_sees_the_files_of_a_package(
    project, tmp_path
):
    code = """\
        from pathlib import Path
        def one(job): return {"a": Path(__file__).with_name("data").read_text()}
        def two(job): return {"a": "two"}
        """
    project({"cached_target/__init__.py": code, "cached_target/data": "one"})
    module = import_package(tmp_path / "cached_target")

    def text(function):
        return output(generate(vecgen.Target("mine", function)))["a"]

    assert [text(module.one), text(module.two), text(module.one)] == [
        "one",
        "two",
        "one",
    ]
    project({"cached_target/data": "changed"})
    assert text(module.one) == "changed"


def test_an_indented_tag_leaves_no_blanks(project):
    project({"own/list/a.jinja": "a\n  {% if true %}\nb\n  {% endif %}\n"})
    assert output(generate("list", templates="own")) == {"a": "a\nb\n"}
