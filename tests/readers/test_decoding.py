"""Text in UTF-8, in Windows-1252, in both, and in the encoding that the user names."""

import codecs
import io
import zipfile
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plib_rdf.errors import InputError, PlibError
from plib_rdf.readers.decoding import checked_encoding, decode, decoded_lines, first_line_not_utf8
from plib_rdf.readers.inputs import InputFile, input_files
from plib_rdf.readers.tables import streamed_rows


def file_of(content, encoding=None):
    return InputFile("a.csv", partial(io.BytesIO, content), True, encoding)


def read(content, encoding=None):
    """The text and the notice, which are the same whether the file is read whole or line by line."""
    notices = []
    lines = decoded_lines(
        file_of(content, encoding), lambda line, cause: notices.append(f"a.csv:{line}: {cause}")
    )
    decoded = decode("a.csv", content, encoding)
    assert ("".join(lines), notices) == (decoded.text, [decoded.notice] if decoded.notice else [])
    return decoded.text, decoded.notice


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("text", ["°C", "µF", "Ω", "Größe", "€", "Łódź", "Вольт", "电压", "CÔTE", "Ø"])
def test_a_stray_byte_does_not_garble_utf8(text, newline):
    content = f"id,{text}{newline}1,caf".encode() + b"\xe9 \x80," + text.encode()
    decoded, notice = read(content)
    assert decoded == f"id,{text}{newline}1,café €,{text}"
    assert notice.startswith("a.csv:2: this line") and "--encoding" in notice


def test_a_stray_byte_after_a_byte_order_mark():
    assert read(codecs.BOM_UTF8 + b"caf\xe9\n", "cp1251")[0] == "café\n"


@pytest.mark.parametrize(
    "text", ["„groß“", "«\xa0été\xa0»", "ü\nØ\xa05", "ü\n2\xd7½", "“IRMÃ”", "„Ä“", "ü\nMaß\u2019", "ü Å²"]
)
def test_windows_1252_that_holds_valid_utf8_by_chance(text):
    decoded, notice = read(text.encode("cp1252"))
    assert decoded == text
    assert notice.startswith("a.csv:1: not UTF-8") and "--encoding" in notice


def test_a_line_of_windows_1252_that_was_added_to_utf8():
    assert read("°C\n".encode() + "„groß“\n".encode("cp1252"))[0] == "°C\n„groß“\n"


def test_a_file_that_ends_within_a_character():
    file = file_of(b"id,name\n1,caf\xe9")
    assert first_line_not_utf8(file) == 2
    assert list(streamed_rows(file, lambda line, cause: None))[1].cells == ["1", "café"]


@pytest.mark.parametrize(
    ("saved_as", "named"),
    [
        *((name, name) for name in ("cp1251", "gbk", "shift_jis", "utf-16-le", "utf-32-be")),
        ("utf-16-be", "UTF16"),
        ("utf-32-le", "utf-32"),
        *((name, "cp1251") for name in ("utf-8", "utf-8-sig", "utf-16")),
        ("utf-8", "utf-16"),
    ],
)
def test_the_users_encoding_is_for_files_that_do_not_show_their_own(saved_as, named):
    text = "Имя,id\nЩит,1\n"
    assert read(text.encode(saved_as), named) == (text, None)


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (b"a\nb\n\x81", "shift_jis"),
        (b"a\nb\n\xe9,", "utf-8"),
        ("a\nb\n".encode("utf-16-le") + b"c", "utf-16"),
    ],
)
def test_a_file_that_is_not_in_the_users_encoding_is_named_with_its_line(content, encoding):
    with pytest.raises(InputError, match=r"a\.csv:3: the file is not valid .*`encoding`"):
        decode("a.csv", content, encoding)
    with pytest.raises(InputError, match=r"a\.csv:3: "):
        list(streamed_rows(file_of(content, encoding), print))


@pytest.mark.parametrize("name", ["klingon", "", "base64", "rot13", "unicode_escape", "idna", "a\0"])
def test_what_is_no_text_encoding_is_refused(name):
    with pytest.raises(PlibError, match="not a known text encoding"):
        checked_encoding(name)


def test_the_encoding_reaches_files_in_folders_and_archives(tmp_path):
    (tmp_path / "a.csv").write_text("a,b")
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        archive.writestr("c.csv", "a,b")
    encoding = checked_encoding("Windows-1251")
    assert [file.encoding for file in input_files(tmp_path, None, encoding)] == ["cp1251", "cp1251"]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.text(st.characters(codec="utf-8", min_codepoint=10, exclude_characters="\ufeff")),
    st.integers(0xA0, 0xFF),
)
def test_any_utf8_survives_a_stray_byte(text, byte):
    assert read(f"°C,{text}\n".encode() + bytes([byte]))[0] == f"°C,{text}\n{chr(byte)}"
