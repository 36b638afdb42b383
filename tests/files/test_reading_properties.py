import csv
import io

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fishbanks.errors import InputError
from tests.files.examples import CLEAN, ROWS, indices, read, workbook

HUNDREDTHS = st.integers(1, 10**9).map(lambda count: count / 100)
PIECES = [*',;\t "#\n\r|=-.', "year", "catch", "cpue", "effort", "fleet", "stock", "1990", "1991", "1,234", "0", "NA"]
WORKBOOK = workbook(Data=ROWS)


@given(
    values=st.lists(st.tuples(HUNDREDTHS, st.none() | HUNDREDTHS), max_size=8),
    separator=st.sampled_from(",;\t |"),
    marks=st.sampled_from([(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", "\xa0")]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    order=st.permutations(range(3)),
)
def test_round_trip(values, separator, marks, quoting, line_end, encoding, order):
    def written(number):
        return "" if number is None else f"{number:,.2f}".translate(dict(zip(b".,", marks, strict=True)))

    values = [(1.0, 2.0), *values]
    rows = [["Año", "Catch", "CPUE"], *([1990 + n, written(c), written(i)] for n, (c, i) in enumerate(values))]
    writer = csv.writer(text := io.StringIO(), delimiter=separator, quoting=quoting, lineterminator=line_end)
    writer.writerows([row[at] for at in order] for row in rows)
    series = read(text.getvalue().encode(encoding))
    assert series.years.tolist() == list(range(1990, 1990 + len(values)))
    assert list(zip(series.catch.tolist(), indices(series)["CPUE"], strict=True)) == values


def assert_sound_or_refused(content):
    try:
        series = read(content)
    except InputError as error:
        message = str(error)
    else:
        message = " ".join(series.notes)
        assert (np.diff(series.years) == 1).all()
        assert (series.catch >= 0).all()
        assert all(np.nanmin(index) > 0 for index in series.indices.values())
    assert message.isprintable()


@given(st.binary() | st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_any_content_is_read_or_refused(content):
    assert_sound_or_refused(content)


@given(st.lists(st.tuples(st.integers(0, len(CLEAN)), st.sampled_from(PIECES)), max_size=4))
def test_mistyped_text_is_read_or_refused(slips):
    text = CLEAN
    for at, piece in slips:
        text = text[:at] + piece + text[at:]
    assert_sound_or_refused(text)


@given(st.integers(0, len(WORKBOOK)), st.binary(max_size=4))
def test_a_damaged_workbook_is_read_or_refused(at, damage):
    assert_sound_or_refused(WORKBOOK[:at] + damage + WORKBOOK[at + len(damage) :])
