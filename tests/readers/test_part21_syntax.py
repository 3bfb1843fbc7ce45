import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plib_rdf import InputError
from plib_rdf.readers.part21.syntax import MAX_NESTING, Reference, Typed, parse
from tests.builder import encode
from tests.support import exchange


def arguments(written):
    (instance,) = parse("f.p21", exchange(f"#1=THING({written});")).instances.values()
    return instance.parts[0][1]


@pytest.mark.parametrize(
    ("written", "text"),
    [
        (r"'it''s'", "it's"),
        (r"'Test \\'", "Test \\"),
        (r"'\X\B5m'", "µm"),
        (r"'\S\5m'", "µm"),
        (r"'abc\S\'def'", "abc§def"),
        (r"'abc\S\''def'", "abc§def"),
        (r"'abc\S\''", "abc§"),
        (r"'\S\\'", "Ü"),
        (r"'\PE\\S\P'", "\N{CYRILLIC SMALL LETTER A}"),
        (r"'\PG\\S\a\PA\\S\a'", "\N{GREEK SMALL LETTER ALPHA}á"),
        (r"'\X2\03A900E9\X0\'", "Ωé"),
        (r"'\X2\D83DDE42\X0\'", "🙂"),
        (r"'\X4\0001F642\X0\'", "🙂"),
        (r"'a\X2\\X0\b'", "ab"),
        (r"'\X2\00e9\X0\\S\''", "é§"),
        (r"'\\S\\'", "\\S\\"),
        ("'raw Ω'", "raw Ω"),
        ("'wrap\r\nped \\X2\\00\nE9\\X0\\'", "wrapped é"),
        ("'/* text */ ;#2'", "/* text */ ;#2"),
    ],
)
def test_strings(written, text):
    assert arguments(f"{written},1") == [text, 1]


@pytest.mark.parametrize(
    "written", [r"C:\path", r"\X\G1", r"\X2\00E\X0\x", r"\X2\D800\X0\x", r"\X4\00110000\X0\x"]
)
def test_a_malformed_escape_is_named_with_its_line_and_the_rest_is_read(written):
    file = parse("f.p21", exchange(f"#1=A(1);\n#2=B('{written}','\\X\\E9');"))
    assert file.instances[2].parts == [("b", [written, "é"])]
    (problem,) = file.problems
    assert (problem.line, problem.column) == (7, 6)
    assert "malformed escape" in problem.cause


def test_every_kind_of_argument():
    written = "$, *, -7, +1., 2.5E-3, .T., .f., .MIN., #1, LABEL('x'), (), ((1), (2, 3)), \"0FF\""
    expected = [None, None, -7, 1.0, 0.0025, True, False, "min", Reference(1), Typed("label", "x")]
    found = arguments(written)
    assert found == [*expected, [], [[1], [2, 3]], '"0FF"']
    assert isinstance(found[2], int) and isinstance(found[3], float)


values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text(),
    lambda members: st.lists(members, max_size=4),
)


@settings(max_examples=300)
@given(st.lists(values, min_size=1, max_size=4))
def test_what_is_written_is_read_back(written):
    assert repr(arguments(",".join(map(encode, written)))) == repr(written)


@settings(max_examples=500)
@given(st.text("#12=();,'\\$*.AXS/ \n\"<", max_size=25))
def test_any_text_parses_or_is_refused_with_its_place(noise):
    text = exchange(f"#1=A({noise});")
    try:
        assert 1 in parse("f.p21", text).instances
    except InputError as error:
        assert 6 <= error.line <= text.count("\n") + 1
        assert error.column >= 1


def test_comments_complex_instances_forward_references_and_several_sections():
    text = """/* before */ iso-10303-21; HEADER; /* ' */ FILE_SCHEMA(('S')); ENDSEC;
        DATA('one', ('S')); #1 = /* in */ (A(#20) b()); ENDSEC;
        DATA;
        #20=C(/**/);
        ENDSEC; END-ISO-10303-21;"""
    first, second = parse("f.p21", text).instances.values()
    assert (first.line, first.is_complex, first.parts) == (2, True, [("a", [Reference(20)]), ("b", [])])
    assert (second.line, second.is_complex, second.parts) == (4, False, [("c", [])])


@pytest.mark.parametrize(
    ("data", "line", "column", "cause"),
    [
        ("#1=A(1,,2);", 6, 8, "expected a value"),
        ("#1=A(1)\n#2=A(2);", 7, 1, "expected ';' in #1 (line 6)"),
        ("#1=A(1 2);", 6, 8, "expected ',' or ')'"),
        ("#1=A(word);", 6, 6, "text needs apostrophes"),
        ("#1=A(1);\n#1=A(2);", 7, 1, "#1 is defined twice; the first is on line 6"),
        ("#1=A(1);\n#2=A((#1,\n #9));", 8, 2, "#9 is referred to but never defined"),
        ("#1=A('open);", 6, 6, "never closed"),
        ("#1=A(1); /* open", 6, 10, "comment is never closed"),
        ("#1=A(1.E999);", 6, 6, "too large"),
        ("#1=A(LABEL('a','b'));", 6, 6, "exactly one value"),
    ],
)
def test_a_syntax_error_names_line_column_and_cause(data, line, column, cause):
    with pytest.raises(InputError) as raised:
        parse("f.p21", exchange(data))
    assert str(raised.value).startswith(f"f.p21:{line}:{column}: ")
    assert cause in raised.value.cause


def test_nesting_is_read_up_to_the_limit_and_no_further():
    def nested(depth):
        return "(" * (depth - 1) + ")" * (depth - 1)

    assert arguments(nested(MAX_NESTING))
    with pytest.raises(InputError, match=f"limit of {MAX_NESTING}"):
        arguments(nested(MAX_NESTING + 1))


def test_a_second_file_behind_the_end_is_not_dropped_in_silence():
    (problem,) = parse("f.p21", exchange("#1=A(1);") * 2).problems
    assert (problem.line, problem.cause) == (9, "the text after END-ISO-10303-21 was not read")
