"""Read a date and time as a form or a spreadsheet writes it, in any of the world's main languages.

One text can have several readings: 03/04/2027 is in March or in April. So a cell gives a time for each style that fits
it, and a column keeps the styles that fit all of its cells.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import datetime, time, timedelta, timezone
from functools import cache

DAY_FIRST, MONTH_FIRST = "day-first", "month-first"
ANY_STYLE = ""  # The style of a text that has one reading only.
MOST_LETTERS = 120
END_OF_DAY = time(23, 59, 59)
YEARS = range(2000, 2100)  # An earlier date is more likely a date of birth.

LANGUAGES = """
    en af ar bg bn ca cs cy da de el es et eu fa fi fil fr ga gl he hi hr hu id is it lt lv mk ms nb nl pl pt ro ru sk
    sl sq sr sr_Latn sv sw ta tr uk ur
""".split()
# Hours ahead of UTC. Names such as IST, CST and BST mean different things in different countries, and are left out.
ZONES = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2, "eet": 2, "eest": 3}
ZONES |= {"est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
ZONES |= {"jst": 9, "kst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13}

_YEAR_FIRST = re.compile(r"(?<!\d)(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)(?!\d)[.日일]?t?")
_YEAR_LAST = re.compile(r"(?<![\d.:])(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)(?![\d:])")
_CLOCK = re.compile(r"(?<![\d.])(\d\d?)(?:[:.h時时시]| h |시 )(\d\d)(?!\d)[分분]?(?:[:.]?(\d\d)(?!\d)(?:[.,]\d+)?秒?)?")
_OFFSET = re.compile(r"(?:^|\s|gmt|utc)([+−-])(\d\d?)(?::?(\d\d))?(?!\d)")
_MORNING = r"a\.? ?m|vorm|上午|午前|오전|π\.?μ|öö|ص"
_AFTERNOON = r"p\.? ?m|nachm|下午|午後|오후|μ\.?μ|ös|م"
_WORD = re.compile(r"[^\s\d.,;:/()'’-]+")

Date = tuple[int, int, int]  # Year, month and day.


def column_readings(cells: Sequence[str], date_order: str | None = None) -> list[list[datetime | None]]:
    """Each different way to read the column. A cell that holds no time is None in all of them."""
    by_cell = {cell: readings_of_time(cell) for cell in set(cells)}

    def read(cell: str, style: str) -> datetime | None:
        readings = by_cell[cell]
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        return readings.get(style)

    columns: list[list[datetime | None]] = []
    for style in _styles_to_try(by_cell.values(), date_order):
        column = [read(cell, style) for cell in cells]
        if column not in columns:
            columns.append(column)
    return columns


def _styles_to_try(cells: Iterable[dict[str, datetime]], date_order: str | None) -> list[str]:
    """The style that the lecturer gave, or else those that fit every cell, or else those that fit any."""
    with_a_style = [readings for readings in cells if readings and ANY_STYLE not in readings]
    fit_some = sorted({style for readings in with_a_style for style in readings})
    if date_order in fit_some:
        return [date_order]
    fit_all = [style for style in fit_some if all(style in readings for readings in with_a_style)]
    return fit_all or fit_some or [ANY_STYLE]


def readings_of_time(text: str, with_no_clock: time = time.min) -> dict[str, datetime]:
    """The time that the text means in each style that fits it. Empty if it is no date."""
    if len(text) > MOST_LETTERS:
        return {}
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    dates, rest = _numeric_dates(text)
    clock = _CLOCK.search(rest)
    if not dates:
        without_clock = rest[: clock.start()] + " " + _OFFSET.sub(" ", rest[clock.end() :]) if clock else rest
        dates = _dates_in_words(without_clock)
    readings = {}
    for style, date in dates.items():
        try:
            if date[0] in YEARS:
                readings[style] = datetime.combine(datetime(*date), _time_of_day(clock) if clock else with_no_clock)
        except ValueError:
            continue  # There is no such day, so this style does not fit.
    return readings


def _numeric_dates(text: str) -> tuple[dict[str, Date], str]:
    """The date by each style, and the rest of the text."""
    if match := _YEAR_FIRST.search(text):
        dates = {ANY_STYLE: (int(match[1]), int(match[2]), int(match[3]))}
    elif match := _YEAR_LAST.search(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        if len(match[4]) == 2:
            if match[2] == "." and re.search(r"\d{4}", text):
                return {}, text  # That was a clock, as in "5. helmikuuta 2027 klo 10.00.30".
            year += 2000
        if match[2] == ".":  # Nobody who writes dots puts the month first.
            dates = {ANY_STYLE: (year, second, first)}
        else:
            dates = {DAY_FIRST: (year, second, first), MONTH_FIRST: (year, first, second)}
    else:
        return {}, text
    return dates, f"{text[: match.start()]} {text[match.end() :]}"


def _dates_in_words(text: str) -> dict[str, Date]:
    """The date in each language that has one of these words for a month."""
    numbers = re.findall(r"\d+", text)
    if len(numbers) != 2:
        return {}
    day, year = sorted(numbers, key=len)
    if len(day) > 2 or len(year) not in (2, 4):
        return {}
    # A weekday can be spelt like a month, as "mar." is in French. The month is the one nearer to the year.
    year_at = text.rindex(year)
    words = sorted(_WORD.finditer(text), key=lambda word: (word.start() > year_at, abs(word.start() - year_at)))
    months = next((_month_names()[word[0]] for word in words if word[0] in _month_names()), {})
    full_year = int(year) if len(year) == 4 else 2000 + int(year)
    return {language: (full_year, month, int(day)) for language, month in months.items()}


@cache
def _month_names() -> dict[str, dict[str, int]]:
    """For each word, the month that it names in each language."""
    from babel import Locale

    index: dict[str, dict[str, int]] = {"sept": {"en": 9}}
    for language in LANGUAGES:
        for widths in Locale.parse(language).months.values():
            for month, name in (*widths["wide"].items(), *widths["abbreviated"].items()):
                word = max(_WORD.findall(unicodedata.normalize("NFKC", name).casefold()), key=len, default="")
                index.setdefault(word, {})[language] = month
    return index


def _time_of_day(clock: re.Match[str]) -> time:
    before, after = clock.string[: clock.start()], clock.string[clock.end() :]

    def is_beside_the_clock(words: str) -> bool:
        return bool(re.match(rf" ?({words})(?![^\W\d])", after) or re.search(rf"(?<![a-z])({words})\.? ?$", before))

    hour = int(clock[1])
    if hour < 12 and is_beside_the_clock(_AFTERNOON):
        hour += 12
    elif hour == 12 and is_beside_the_clock(_MORNING):
        hour = 0
    return time(hour, int(clock[2]), int(clock[3] or 0), tzinfo=_zone(after))


def _zone(text: str) -> timezone | None:
    if offset := _OFFSET.search(text):
        ahead = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(ahead if offset[1] == "+" else -ahead)
    name = next((word for word in _WORD.findall(text) if word in ZONES), None)
    return None if name is None else timezone(timedelta(hours=ZONES[name]))


def is_after(moment: datetime, other: datetime) -> bool:
    """Two times with zones are compared as instants. If either has none, both are taken to be on the same clock."""
    if moment.tzinfo is None or other.tzinfo is None:
        return moment.replace(tzinfo=None) > other.replace(tzinfo=None)
    return moment > other


def time_in_words(moment: datetime) -> str:
    zone = f" ({moment.tzname()})" if moment.tzinfo else ""
    return f"{moment.day} {moment:%B %Y} at {moment:%H:%M}{zone}"
