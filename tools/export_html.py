"""Write the workbook as linked pages that need neither a kernel nor a network."""

import ast
import html
import re
import shutil
import sys
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from flowlib import explorers
from flowlib.explorers._engine import assets

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
STYLE = Path(__file__).with_name("pages.css").read_text(encoding="utf-8") + HtmlFormatter().get_style_defs(".highlight")
EXPORTER = HTMLExporter(template_name="basic", exclude_input_prompt=True, exclude_output_prompt=True)
MAKERS: dict[str, Any] = {"explorers.explore": explorers.explore, "explorers.deck": explorers.deck}
PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="stylesheet" href="pages.css"></head>
<body><nav><a href="index.html">Contents</a> · The main sliders work; the rest needs JupyterLab.</nav>
{body}{assets}</body></html>
"""


class MathMLRenderer(IPythonRenderer):
    """Browsers typeset MathML themselves; MathJax would have to come from the web."""

    def inline_math(self, body: str) -> str:
        return convert(body)

    def block_math(self, body: str) -> str:
        number = re.search(r"\\tag\{(\w+)\}", body)
        formula = convert(body.replace(number[0], "") if number else body, display="block")
        return f'<span class="equation">{formula}<span>{f"({number[1]})" if number else ""}</span></span>'


@cache
def working_copy(source: str) -> str:
    """For a cell that ends in an explorer or the deck. The call's arguments are read, and nothing is run."""
    statements = ast.parse(source).body if "explorers." in source else []
    call = getattr(statements[-1], "value", None) if statements else None
    if not isinstance(call, ast.Call) or (name := ast.unparse(call.func)) not in MAKERS:
        return ""
    try:
        arguments = [ast.literal_eval(each) for each in call.args]
        keywords = {str(each.arg): ast.literal_eval(each.value) for each in call.keywords}
    except ValueError:  # It depends on earlier cells, so the stored picture must do.
        return ""
    return str(MAKERS[name](*arguments, **keywords)._embedded())


def page(notebook: Any) -> str:
    markdown = MarkdownWithMath(renderer=MathMLRenderer(escape=False, exclude_anchor_links=True))
    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            text = markdown.render(cell.source)
            is_a_handout = "handout" in cell.metadata.get("tags", ())
            parts.append(f'<div class="handout">{text}</div>' if is_a_handout else text)
            continue
        body = EXPORTER.from_notebook_node(nbformat.v4.new_notebook(cells=[cell], metadata=notebook.metadata))[0]
        for output in cell.outputs:
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt") or cell.metadata.get("alt"):
                body = re.sub(r'alt="[^"]*"', "", body).replace("<img ", f'<img alt="{html.escape(alt)}" ')
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            code, mark, outputs = body.partition('<div class="output_wrapper">')
            body = f"<details><summary>The code</summary>{code}</div></details><div>{mark}{outputs}"
        if live := working_copy(cell.source):  # The picture stays, for a reader who has turned scripts off.
            picture = re.search("<img [^>]*>", body)
            body = body.replace(picture[0], f"<div>{picture[0]}{live}</div>") if picture else live
        parts.append(body)
    title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    body = re.sub(r'(href="\w+)\.ipynb', r"\1.html", "\n".join(f'<div class="jp-Cell">{part}</div>' for part in parts))
    has_explorers = "fl-stored" in body
    return PAGE.format(title=html.escape(title), body=body, assets=assets() if has_explorers else "")


def main(folder: Path) -> None:
    shutil.copytree(NOTEBOOKS / "figures", folder / "figures", dirs_exist_ok=True)
    (folder / "pages.css").write_text(STYLE, encoding="utf-8")
    # Without a maths font, which not every system has, roots and brackets do not stretch.
    (folder / "maths.ttf").write_bytes((resources.files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes())
    for path in sorted(NOTEBOOKS.glob("[0-9][0-9]*.ipynb")):
        (folder / f"{path.stem}.html").write_text(page(nbformat.read(path, as_version=4)), encoding="utf-8")
    shutil.copyfile(folder / "00_start_here.html", folder / "index.html")
    print(f"Open {folder / 'index.html'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else NOTEBOOKS.parent / "site")
