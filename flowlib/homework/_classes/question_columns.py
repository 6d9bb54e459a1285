"""Which cells of a form's or a quiz's export hold the answers, and to which questions."""

import html
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..._sheets import Row, UserTable
from .id_column import id_header
from .titles import Title, Titles, words

# Columns that a quiz adds about a question, which hold no answer.
_ABOUT_A_QUESTION = re.compile(
    r"^(points|feedback|right answer|question id|possible points|auto score|manual score)\b|\[(score|feedback)\]$"
    r"|^q\. ?\d+ ?/",
    re.I,
)
_CANVAS_NUMBER = re.compile(r"^\d+: ")  # Canvas puts its own number for a question before the text.
_NUMBERED = re.compile(r"(\D{0,20}?) ?\d\d?")  # As in "Response 2", "Antwort 2" and "Q2".
_TAG = re.compile(r"</?(p|div|span|br|b|i|strong|em)\b[^<>]*>", re.I)
NO_RESPONSE = ("-", "<Unanswered>")  # Moodle's mark, and Blackboard's.


class Question(NamedTuple):
    """One answer in one row. `title` is None until we know what a question that is only numbered asked."""

    title: Title | None
    wording: str
    answer: str


def plain_text(cell: str) -> str:
    """What the student typed, without the markup of a quiz's text box."""
    if cell in NO_RESPONSE:
        return ""
    if _TAG.search(cell):
        return " ".join(html.unescape(_TAG.sub(" ", cell)).split())
    return cell


def asks_for_the_id(text: str) -> bool:
    _, is_id_header = id_header(None)
    return is_id_header(re.sub(r"^\d+\W+", "", plain_text(text)))


class QuestionColumns:
    """Those of a table with one row for each attempt."""

    def __init__(self, table: UserTable, titles: Titles) -> None:
        self._table, self._titles = table, titles
        self.headers = [_CANVAS_NUMBER.sub("", header) for header in table.header]
        self.by_header = self._by_header()
        self.named = {at: title for at, title in self.by_header.items() if titles.names_one(self.headers[at])}
        # Moodle and Blackboard put each question's text in the cell before its answer, and may shuffle them.
        self.beside_their_text = [] if self.named else self._beside_their_text()
        self.numbered = [] if self.beside_their_text else self._numbered()

    @property
    def positions(self) -> list[int]:
        """Of the columns that are known to hold answers."""
        return self.beside_their_text or [at for at in self.by_header if at not in self.numbered]

    def __bool__(self) -> bool:
        return bool(self.positions or self.numbered)

    def questions_in(self, row: Row) -> Iterator[Question]:
        for position in sorted({*self.positions, *self.numbered}):
            answer = plain_text(row.whole[position])
            if self.beside_their_text:
                wording = plain_text(row.whole[position - 1])
                if title := self._titles.meant_by(wording):
                    yield Question(title, wording, answer)
            elif position in self.numbered:
                yield Question(None, self.headers[position], answer)
            else:
                yield Question(self.by_header[position], self.headers[position], answer)

    def _may_hold_answers(self, position: int) -> bool:
        header = self.headers[position]
        if position and _CANVAS_NUMBER.match(self._table.header[position - 1]) and re.fullmatch(r"[\d.]+", header):
            return False  # Canvas heads each question's score with its points.
        about_the_student = not self._titles.exactly(header) and asks_for_the_id(header)
        return not (_ABOUT_A_QUESTION.search(header) or about_the_student)

    def _by_header(self) -> dict[int, Title]:
        by_title: dict[Title, list[int]] = {}
        for position, header in enumerate(self.headers):
            if self._may_hold_answers(position) and (title := self._titles.meant_by(header)):
                by_title.setdefault(title, []).append(position)
        return {self._likeliest(title, positions): title for title, positions in by_title.items()}

    def _likeliest(self, title: Title, positions: list[int]) -> int:
        ours = [at for at in positions if self._titles.exactly(self.headers[at])]
        responses = [at for at in positions if self.headers[at].startswith(("Response", "Answer "))]
        by_name = [at for at in positions if words(title[0]) in words(self.headers[at])]
        positions = ours or responses or by_name or positions
        if len(positions) > 1:
            headers = " and ".join(repr(self.headers[at][:60]) for at in positions)
            raise ValueError(f"In {self._table.name}, both {headers} could be the answer to {title[0]}. Rename one.")
        return positions[0]

    def _beside_their_text(self) -> list[int]:
        found = []
        for position in range(len(self.headers) - 1):
            texts = [plain_text(row.whole[position]) for row in self._table.rows[:200]]
            names = {text: self._titles.names_one(text) for text in set(texts) if text}
            questions = [text for text in texts if text and (names[text] or asks_for_the_id(text))]
            if any(names.values()) and len(questions) > sum(map(bool, texts)) / 2:
                found.append(position + 1)
        return found

    def _numbered(self) -> list[int]:
        """The columns whose headers are one word and a number. Of several such runs, that of the answers."""
        if not self._titles.numbered:
            return []
        runs: dict[str, list[int]] = {}
        for position, header in enumerate(self.headers):
            match = _NUMBERED.fullmatch(words(re.sub(r"\(.*\)", "", header)))
            if match and self._may_hold_answers(position) and position not in self.named:
                runs.setdefault(match[1], []).append(position)
        for positions in runs.values():
            if not self.by_header.keys().isdisjoint(positions):
                # A header that says "Problem 2" means just that.
                return [] if re.match("(?i)problem|exercise", self.headers[positions[0]]) else positions
        if self.by_header:
            return []
        return max(runs.values(), key=self._different_numbers_in, default=[])

    def _different_numbers_in(self, positions: list[int]) -> int:
        """Every student has answers of their own, whereas a question's text and its points are the same for all."""
        cells = {row.whole[position] for row in self._table.rows for position in positions}
        return sum(bool(re.match(r"[-+.]?\d", cell)) for cell in cells)


def question_of_row(row: Row, titles: Titles, headers: Mapping[str, int]) -> Question | None:
    """For a table with one row for each answer. None for a quiz's question about the id."""
    wordings = [plain_text(row.cells["problem"])]
    if "q text" in headers:  # Brightspace gives a question's title and its text, and either may name the problem.
        wordings.append(plain_text(row.whole[headers["q text"]]))
    wording = next(filter(titles.names_one, wordings), wordings[0] or wordings[-1])
    if not titles.names_one(wording) and any(map(asks_for_the_id, wordings)):
        return None

    answer = row.cells["answer"]
    if {"q type", "answer match"} <= headers.keys() and row.whole[headers["q type"]] in ("SA", "MSA", "FIB"):
        answer = row.whole[headers["answer match"]]  # That is where Brightspace puts what is typed into a short box.
    if titles.numbered and re.fullmatch(r"(question|q|response) ?\d\d?", words(wording)):
        return Question(None, wording, plain_text(answer))
    title = titles.meant_by(wording) or ("_".join(wording.lower().split()), "")
    return Question(title, wording, plain_text(answer))
