"""Write the workbook as linked pages that need neither a kernel nor a network."""

import html
import re
import shutil
import sys
from importlib import resources
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
STYLE = Path(__file__).with_name("pages.css").read_text(encoding="utf-8") + HtmlFormatter().get_style_defs(".highlight")
PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title><link rel="stylesheet" href="pages.css"></head>
<body><nav><a href="index.html">Contents</a> · A copy for reading. Sliders and checking need JupyterLab.</nav>
{body}</body></html>
"""


class MathMLRenderer(IPythonRenderer):
    """Browsers typeset MathML themselves; MathJax would have to come from the web."""

    def inline_math(self, body: str) -> str:
        return convert(body)

    def block_math(self, body: str) -> str:
        number = re.search(r"\\tag\{(\w+)\}", body)
        formula = convert(body.replace(number[0], "") if number else body, display="block")
        return f'<span class="equation">{formula}<span>{f"({number[1]})" if number else ""}</span></span>'


def page(notebook: Any) -> str:
    exporter = HTMLExporter(template_name="basic", exclude_input_prompt=True, exclude_output_prompt=True)
    markdown = MarkdownWithMath(renderer=MathMLRenderer(escape=False, exclude_anchor_links=True))
    parts = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            parts.append(markdown.render(cell.source))
            continue
        body = exporter.from_notebook_node(nbformat.v4.new_notebook(cells=[cell], metadata=notebook.metadata))[0]
        for output in cell.outputs:
            if alt := output.get("metadata", {}).get("image/png", {}).get("alt"):
                body = re.sub(r'alt="[^"]*"', "", body).replace("<img ", f'<img alt="{html.escape(alt)}" ')
        parts.append(body)
    title = notebook.cells[0].source.splitlines()[0].lstrip("# ")
    return PAGE.format(title=html.escape(title), body=re.sub(r'(href="\w+)\.ipynb', r"\1.html", "\n".join(parts)))


def main(folder: Path) -> None:
    shutil.copytree(NOTEBOOKS / "figures", folder / "figures", dirs_exist_ok=True)
    (folder / "pages.css").write_text(STYLE, encoding="utf-8")
    # Without a maths font, which not every system has, roots and brackets do not stretch.
    (folder / "maths.ttf").write_bytes((resources.files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes())
    for path in sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb")):
        (folder / f"{path.stem}.html").write_text(page(nbformat.read(path, as_version=4)), encoding="utf-8")
    shutil.copyfile(folder / "00_start_here.html", folder / "index.html")
    print(f"Open {folder / 'index.html'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else NOTEBOOKS.parent / "site")
