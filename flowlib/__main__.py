"""python -m flowlib: set and mark homework."""

import argparse
import sys
from collections.abc import Sequence

from . import homework
from ._core import printable
from .homework._classes import DEFAULT_PROBLEMS, NOT_FOR_EXAMS


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python run.py", description="Set and mark homework.", epilog=NOT_FOR_EXAMS)
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, text: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=text, description=text.capitalize() + ".", epilog=NOT_FOR_EXAMS)

    assign = command("assign", "write each student's problems, a blank answer sheet and the key")
    assign.add_argument("roster", help="CSV, TSV or .xlsx with a column of ids, as a course system exports it")
    assign.add_argument("--out", default="assignment", help="the folder to write (default: assignment)")
    assign.add_argument(
        "--problems", nargs="+", default=DEFAULT_PROBLEMS, metavar="NAME", help=f"default: {' '.join(DEFAULT_PROBLEMS)}"
    )
    assign.add_argument("--problem-set", metavar="FILE", help="a TOML file of problems, in place of --problems")
    assign.add_argument("--sheet", choices=("csv", "xlsx"), default="csv", help="the sheets' format (default: csv)")
    assign.add_argument("--redraw", action="store_true", help="go ahead, even if numbers that were issued change")

    mark = command("mark", "write a verdict and a cause for each answer, and sum up the class's slips")
    mark.add_argument("answers", nargs="+", help="one or more exports or answer sheets, as CSV, TSV or .xlsx")
    mark.add_argument(
        "--assignment", metavar="FOLDER", help="the folder that assign wrote: gives points and a gradebook"
    )
    mark.add_argument("--out", help="the .csv or .xlsx file to write (default: beside the sheet, ending in _marked)")
    mark.add_argument("--tolerance", type=float, help="as a fraction (default: each problem's own, mostly 0.01)")
    mark.add_argument("--decimal", choices=(".", ","), metavar="SIGN", help="'.' or ',': settles answers like 1,500")
    mark.add_argument("--time-column", metavar="HEADER", help="the column that says when each row was handed in")
    mark.add_argument("--date-order", choices=("day-first", "month-first"), help="settles dates like 03/04/2027")
    mark.add_argument(
        "--questions", nargs="+", metavar="TITLE", help="what each numbered question asked, in order; - skips one"
    )

    for reader in (assign, mark):
        reader.add_argument("--id-column", metavar="HEADER", help="the column of ids (default: chosen, and named)")
        reader.add_argument("--encoding", help="the file's code page, such as cp1250, if it is not UTF-8 or UTF-16")
        reader.add_argument("--overwrite", action="store_true", help="replace earlier output; never the input")
    command("problems", "list the problems that can be set")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = vars(_parser().parse_args(arguments))
    command = options.pop("command")
    try:
        if command == "problems":
            for task in map(homework.problem, homework.problem_names()):
                print(printable(f"{task.name} (lesson {task.lesson})\n    {task.statement}"))
                print(f"    Steps: {', '.join(task.steps) or 'none'}\n")
        else:
            print(homework.assign(**options) if command == "assign" else homework.mark(**options))
    except (ValueError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nInterrupted. Earlier output is whole.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
