"""Setting and marking, from files as people save them."""

import csv
import io
import subprocess
import sys
import zipfile

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings, strategies as st
from reference import ROOT

from flowlib import homework, nozzle, units

RELEASE_1 = ROOT / "tests" / "data" / "release_1"
READINGS = [["Flow [L/min]", "Δp (kPa)"], ["0.78", "1.25"], ["1.170", "2"], ["1.72", "4.5"]]
SHEET = [["Answer", "PROBLEM", "Student ID"], ["1,5 kg/s", "air_vent_flow", "0042"], ["7 m", "air_longest_pipe", "Zoé"]]


def as_text(rows, delimiter=","):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows(rows)
    return file.getvalue()


def as_workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet("Data")
    for row in rows:
        sheet.append(row)
    book.save(file)
    return file.getvalue()


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


SAVERS = {
    "plain": lambda rows: as_text(rows).encode(),
    "bom": lambda rows: as_text(rows).encode("utf-8-sig"),
    "utf-16 with tabs": lambda rows: as_text(rows, "\t").encode("utf-16"),
    "utf-16 without a mark": lambda rows: as_text(rows).encode("utf-16-be"),
    "windows": lambda rows: as_text(rows).replace("Δp", "Pressure").encode("cp1252"),
    "semicolons": lambda rows: ("sep=;\n" + as_text(rows, ";").replace(".", ",")).encode(),
    "title and gaps": lambda rows: as_text([["Week 3, group B"], [], rows[0], ["", ""], *rows[1:], []]).encode(),
    "old mac": lambda rows: as_text(rows).replace("\r\n", "\r").encode(),
    "xlsx": lambda rows: as_workbook([["Week 3"], [], *rows]),
}


@pytest.fixture
def saved(tmp_path):
    def save(content, name="table.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


@pytest.mark.parametrize("saver", SAVERS)
def test_every_way_of_saving_reads_the_same(saver, saved):
    readings = nozzle.read_readings(saved(SAVERS[saver](READINGS)))
    assert (list(readings.dp), readings.flow * 6e4) == ([1250, 2000, 4500], pytest.approx([0.78, 1.17, 1.72]))
    marks = homework.mark(saved(SAVERS[saver](SHEET), "sheet.csv"))
    assert [(mark.student, mark.verdict) for mark in marks.rows] == [("0042", "wrong"), ("Zoé", "wrong")]
    assert ("Windows-1252" in repr(marks)) == (saver == "windows")


@pytest.mark.parametrize("saver", SAVERS)
def test_every_way_of_saving_a_roster(saver, saved, tmp_path):
    homework.assign(
        saved(SAVERS[saver]([["Student", "Name"], ["0042", "B, Zoé"]])), tmp_path / "out", problems="wet_shock"
    )
    assert [(row["student"], row["name"]) for row in rows_of(tmp_path / "out" / "key.csv")] == [("0042", "B, Zoé")]


def test_the_published_readings_through_the_users_reader():
    mine = nozzle.read_readings(ROOT / "flowlib" / "data" / "jet_sensor_readings.csv")
    assert nozzle.JetSensor(readings=mine).reduce().cq[11] == pytest.approx(0.9825, rel=0.005)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("pressure,flow\n1,2\n", "no unit"),
        ("pressure (kPa);flow (L/min)\n1,250;2\n", "could mean 1250 or 1.250"),
        ("pressure (kPa),flow (L/min)\n1,5,2\n", "Row 2: It has more cells"),
        ("pressure (kPa),flow (L/min)\n1,2\n\nabc,3\n0,4\n", r"(?s)Row 4.*'abc'.*Row 5.*above zero"),
        ("pressure (kPa),pressure (psi),flow (L/min)\n1,2,3\n", "2 columns for 'pressure'"),
        ("pressure (psia),flow (L/min)\n15,2\n", "absolute"),
        ("a,b\n1,2\n", "no header row"),
        ("pressure (kPa),flow (L/min)\n", "no rows"),
        ("", "no header row"),
        ("Δp (kPa),flow (m³/h)\n1,2".encode() + b"\xff", "damaged character in row 2"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"PK\x03\x04 broken", "cannot be opened"),
        (b"x" * 10_000_001, "10 MB"),
    ],
    ids=lambda item: str(item)[:25],
)
def test_unusable_readings(content, words, saved):
    with pytest.raises(ValueError, match=words):
        nozzle.read_readings(saved(content))


def test_a_workbook_that_unpacks_to_too_much(tmp_path):
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(100_000_001))
    with pytest.raises(ValueError, match="100 MB"):
        nozzle.read_readings(tmp_path / "big.xlsx")


def test_a_stated_code_page(saved):
    sheet = saved("student,problem,answer\nŁukasz,wet_shock,0.5\n".encode("cp1250"))
    assert homework.mark(sheet, encoding="cp1250").rows[0].student == "Łukasz"


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_the_key_marks_as_all_right_and_the_blank_sheet_as_blank(kind, tmp_path, saved):
    ids = ["007", "7", "=1+1", "'=x", "<b>Zoé</b>", "../up", "-3", "李"]
    roster = saved(as_text([["ID", "Name"], *([student.replace("'", "''"), "@SUM(A1)"] for student in ids)]))
    homework.assign(roster, tmp_path / "out", problems=["air_vent_flow", "wet_shock"], sheet=kind)
    marks = homework.mark(tmp_path / "out" / f"key.{kind}")
    assert [(mark.student, mark.verdict) for mark in marks.rows[::2]] == [(student, "right") for student in ids]
    assert {mark.verdict for mark in homework.mark(tmp_path / "out" / f"answers.{kind}").rows} == {"blank"}
    assert len(list((tmp_path / "out" / "statements").iterdir())) == len(ids)
    assert "<b>Zoé" not in (tmp_path / "out" / "statements.html").read_text(encoding="utf-8")
    for path in (tmp_path / "out").glob(f"*.{kind}"):
        if kind == "csv":
            assert not any(cell.startswith(tuple("=+-@")) for row in rows_of(path) for cell in row.values())
        else:
            assert "f" not in {cell.data_type for row in openpyxl.load_workbook(path).active for cell in row}


def test_bad_rows_are_reported_and_the_rest_are_marked(saved):
    right = f"{homework.problem('air_vent_flow', 'g').answer:.4f} kg/s"
    lines = ["student,problem,answer", "a,air_vent_flow,9**9**9 kg/s", "b,air_vent_flo,1 kg/s", "c,air_vent_flow,2.3 m"]
    lines += [
        ",air_vent_flow,1 kg/s",
        "e,air_vent_flow,2,3 kg/s",
        'f,air_vent_flow,"2 kg/s',
        f"g,air_vent_flow,{right}",
    ]
    marks = homework.mark(saved("\n".join([*lines, f"g,air_vent_flow,{right}", "<i>h</i>,<i>,1"])))
    assert [mark.row for mark in marks.rows if mark.verdict == "unreadable"] == [2, 3, 4, 5, 6, 7, 10]
    assert [mark.verdict for mark in marks.rows[6:8]] == ["right", "right"]
    assert "Row 9 repeats" in repr(marks) and "Row 3: Unknown problem" in repr(marks)
    assert "<i>" not in marks._repr_html_()
    assert len(rows_of(marks.path)) == 9


def test_lost_zeros_are_restored_and_a_changed_id_is_caught(tmp_path, saved):
    homework.assign(saved("id\n0042\n0043\n"), tmp_path / "out", problems=["wet_shock"])
    blank = rows_of(tmp_path / "out" / "answers.csv")
    answer = homework.problem("wet_shock", "0042").answer
    rows = [
        ["student", "problem", "answer", "code"],
        [42, "wet_shock", answer, blank[0]["code"]],
        [44, "wet_shock", 1, blank[1]["code"]],
    ]
    marks = homework.mark(saved(as_workbook(rows), "back.xlsx"))
    assert [(mark.student, mark.verdict) for mark in marks.rows] == [("0042", "right"), ("44", "unreadable")]
    assert "leading zeros" in repr(marks)


def test_nothing_is_overwritten(tmp_path, saved):
    roster = saved("student\na\n", "key.csv")
    with pytest.raises(ValueError, match="input file"):
        homework.assign(roster, tmp_path, overwrite=True)
    homework.assign(roster, tmp_path / "out")
    with pytest.raises(ValueError, match="already exists"):
        homework.assign(roster, tmp_path / "out")
    sheet = saved("student,problem,answer\na,wet_shock,0.5\n", "out/answers.csv")
    with pytest.raises(ValueError, match="holds answers"):
        homework.assign(roster, tmp_path / "out", overwrite=True)
    with pytest.raises(ValueError, match="input file"):
        homework.mark(sheet, sheet, overwrite=True)
    assert sheet.read_text().endswith("0.5\n")


def test_a_repeated_student_stops_the_assignment(tmp_path, saved):
    with pytest.raises(ValueError, match="Row 3: 'ANN' is already in row 2"):
        homework.assign(saved("name\nAnn\nANN\n"), tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_the_command_line_on_the_samples(tmp_path):
    def run(*arguments):
        return subprocess.run(
            [sys.executable, "-m", "flowlib", *map(str, arguments)], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )

    assert all("not for exams" in " ".join(run(name, "--help").stdout.split()) for name in ("assign", "mark"))
    assert "3 students, 5 problems" in run("assign", ROOT / "samples" / "roster.csv").stdout
    summary = run("mark", ROOT / "samples" / "answers.csv", "--out", "marks.csv").stdout
    assert "6 answers: 2 right, 3 wrong, 0 blank, 1 unreadable" in summary
    assert summary.splitlines()[3].split()[:2] == ["fanning_as_darcy", "2"]
    missing = run("mark", "nowhere.csv")
    assert (missing.returncode, "no file called" in missing.stderr, "Traceback" in missing.stderr) == (1, True, False)


def test_sheets_of_the_first_release_still_open_and_their_numbers_stand(tmp_path):
    """These files are never regenerated: they are what users hold."""
    key = rows_of(RELEASE_1 / "key.csv")
    assert len(key) == 58
    for row in key:
        task = homework.problem(row["problem"], row["student"])
        assert all(text in row["statement"] for text in task.givens.values())
        assert units.from_si(task.answer, task._posed.kind, row["unit"]) == pytest.approx(
            float(row["answer"]), rel=1e-4
        )
    for name, verdict in (("key.csv", "right"), ("answers.csv", "blank"), ("answers.xlsx", "blank")):
        assert [mark.verdict for mark in homework.mark(RELEASE_1 / name, tmp_path / name).rows] == [verdict] * 58


CELLS = st.sampled_from(
    ["student", "problem", "answer", "wet_shock", "0.5", "1,5", *',;\t\n\r"é\0', "=A1", "(kPa)", "unit", "code"]
)


@settings(max_examples=400, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.booleans(), st.one_of(st.binary(), st.lists(CELLS, max_size=40).map(lambda cells: "".join(cells).encode())))
def test_any_file_is_marked_or_refused_by_name(saved, header, content):
    try:
        marks = homework.mark(saved(b"student,problem,answer\n" * header + content), overwrite=True)
    except ValueError as error:
        assert "table.csv" in str(error)
    else:
        assert len(marks.rows) == len(rows_of(marks.path)) > 0
