import gzip
import random

import pytest

import popmatch
from popmatch.formats.text import decode


def lists_of(names):
    a, b, x, y = names.split()
    return f"{a}: {x}, {y}\n{b}: {y}, {x}\n{x}: {a}, {b}\n{y}: {b}, {a}\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize(
    "text",
    ["", "é", "a: b", "# coding: latin-1\né: 张", "ann,bob\n" * 50_000 + "Zoë"],
    ids=["empty", "one letter", "ascii", "declared wrongly", "late accent"],
)
def test_unicode_reads_without_a_warning(text, encoding):
    assert decode(text.encode(encoding)) == (text, [])


@pytest.mark.parametrize(
    ("names", "encoding", "named"),
    [
        ("Chloé François Hélène Noël", "cp1252", "Windows-1252"),
        ("Jürgen Weiß Käthe Jörg", "cp1252", "Windows-1252"),
        ("Muñoz Óscar Ann Bob", "cp1252", "Windows-1252"),
        ("Søren Åse Mäkelä Guðrún", "cp1252", "Windows-1252"),
        ("João Conceição Inês Luís", "cp1252", "Windows-1252"),
        ("O’Brien D’Arcy Ann Bob", "cp1252", "Windows-1252"),
        ("Иван Мария Ольга Дмитрий", "cp1251", "cp1251"),
        ("佐藤 さくら 鈴木 ゆうき", "cp932", "cp932"),
        ("Ann Bob Cy Dee", "utf-16-le", "utf_16_le"),
        ("Иван Мария Ольга Дмитрий", "utf-16-be", "utf_16_be"),
    ],
)
def test_an_assumed_encoding_is_named(names, encoding, named):
    text, (warning,) = decode(lists_of(names).encode(encoding))
    assert text == lists_of(names)
    assert f"read as {named}." in warning


@pytest.mark.parametrize(
    "data",
    [bytes(100), random.Random(1).randbytes(2000), gzip.compress(b"a: b\nb: a", mtime=0)],
    ids=["zeros", "noise", "gzip"],
)
def test_a_binary_file_is_refused(data):
    with pytest.raises(popmatch.InputError, match="not plain text"):
        decode(data)
