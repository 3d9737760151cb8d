import math
from datetime import UTC, datetime, timedelta, timezone

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vecgen.runtime.objects import values


@pytest.mark.parametrize(
    "kind, text, value",
    [
        ("double", " 1.5E3\n", 1500.0),
        ("double", "-INF", -math.inf),
        ("double", ".5", 0.5),
        ("double", "5.", 5.0),
        ("integer", " +007 ", 7),
        ("boolean", "1", True),
        ("boolean", " false ", False),
        ("dateTime", "2023-12-31T24:00:00Z", datetime(2024, 1, 1, tzinfo=UTC)),
        (
            "dateTime",
            "2024-01-01T00:00:00.1234567-00:30",
            datetime(2024, 1, 1, 0, 0, 0, 123456, timezone(-timedelta(minutes=30))),
        ),
    ],
)
def test_xsd_spellings_are_read(kind, text, value):
    assert repr(values.BUILTIN[kind][0](text)) == repr(value)


_WRONG = {
    "double": ["1_0", "0,5", "inf", "nan", "", "1e", "١"],
    "integer": ["1_0", "1.0", "١", "\xa01", "9" * 5000],
    "boolean": ["True", "yes"],
    "dateTime": [
        "2024-01-01",
        "2024-01-01 10:00:00",
        "2023-02-29T00:00:00",
        "2024-01-01T24:00:01",
        "2024-01-01T00:00:00+15:00",
    ],
}


@pytest.mark.parametrize(
    "kind, text",
    [(kind, text) for kind in _WRONG for text in _WRONG[kind]],
    ids=lambda text: text[:20],
)
def test_pythons_own_spellings_are_refused(kind, text):
    with pytest.raises(ValueError, match="^(is|has) "):
        values.BUILTIN[kind][0](text)


@given(
    st.datetimes(datetime(2, 1, 1), datetime(9998, 1, 1)),
    st.timedeltas(-timedelta(hours=23), timedelta(hours=23)),
)
def test_a_time_in_any_zone_is_written_as_the_same_instant(moment, offset):
    moment = moment.replace(tzinfo=timezone(offset))
    assert values.read_date_time(values.write_date_time(moment)) == moment
