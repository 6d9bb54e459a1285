"""Run All from a cold kernel, and the memory left behind by a thousand slider moves."""

import time
from pathlib import Path
from typing import Any

import nbformat
import psutil
from nbclient import NotebookClient

from flowlib import explorers

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"


def run_all(path: Path) -> None:
    sizes = []

    def weigh(**_: Any) -> None:
        sizes.append(sum(child.memory_info().rss for child in psutil.Process().children()))

    client = NotebookClient(
        nbformat.read(path, 4), resources={"metadata": {"path": str(NOTEBOOKS)}}, on_cell_executed=weigh
    )
    start = time.perf_counter()
    with client.setup_kernel():
        client.execute(cleanup_kc=False)
        print(f"{path.stem}: {time.perf_counter() - start:.1f} s, {max(sizes) / 1e6:.0f} MB")


def slider_memory() -> None:
    slider = explorers.explore("methane_pipeline")._inputs["length"]
    sizes = []
    for move in range(1201):
        slider.value = abs(move % 200 - 100) + 100
        if move >= 200 and move % 200 == 0:  # The first sweep fills the font caches.
            sizes.append(f"{psutil.Process().memory_info().rss / 1e6:.0f}")
    print(f"Memory every 200 slider moves: {', '.join(sizes)} MB")


if __name__ == "__main__":
    for notebook in sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb")):
        run_all(notebook)
    slider_memory()
