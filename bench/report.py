"""One self-contained HTML page on a set of results."""

import base64
import html
from collections.abc import Sequence
from typing import Any

from bench import plots, summary
from bench.results import Result, group_by
from bench.tables import Table, printable

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
       max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
h2 { font-size: 1.15rem; margin: 2rem 0 .5rem; }
table { border-collapse: collapse; display: block; overflow-x: auto; }
th, td { padding: .25rem .7rem; border-bottom: 1px solid #ddd; text-align: left; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.good, .bad { padding: .5rem 1rem; border-left: 4px solid; }
.good { border-color: #009e73; background: #edf8f4; }
.bad { border-color: #d55e00; background: #fdf1e8; }
.bad h2 { margin-top: .5rem; }
img { max-width: 100%; margin-top: 1rem; }
summary { cursor: pointer; margin-top: 2rem; }
"""


def _image(figure: Any, description: str) -> str:
    data = base64.b64encode(plots.svg(figure)).decode()
    alternative = html.escape(printable(description))
    return f'<img alt="{alternative}" src="data:image/svg+xml;base64,{data}">'


def _faults(results: Sequence[Result]) -> str:
    tables = "\n".join(table.html() for table in summary.faults(results))
    if tables:
        return f'<section class="bad">{tables}</section>'
    return '<p class="good">No wrong answer, disagreement or error.</p>'


def _every_run(results: Sequence[Result]) -> Table:
    solvers = list(group_by(results, "solver"))
    rows = []
    for file, runs in group_by(results, "file").items():
        cells = {run.solver: run.seconds if run.solved else run.status for run in runs}
        rows.append((file, *(cells.get(solver) for solver in solvers)))
    return Table("Seconds on each file", ["file", *solvers], rows)


def render(results: Sequence[Result], baseline: str, statistics: Sequence[str] = ()) -> str:
    """Faults, totals and a cactus plot, then each solver against the baseline."""
    solvers = list(group_by(results, "solver"))
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>Benchmark report</title>\n<style>{STYLE}</style>\n<h1>Benchmark report</h1>",
        _faults(results),
        f"<p>{len(solvers)} solvers on {len(group_by(results, 'file'))} files, with a limit of "
        f"{max(r.limit for r in results):g} s. PAR-2, the medians and the scatter plots count an "
        "unsolved file as twice the limit. A ratio below 1 beats the baseline.</p>",
        summary.totals(results).html(),
        _image(plots.cactus(results), "Cactus plot of all solvers"),
    ]
    if statistics:
        parts.append(summary.statistics(results, statistics).html())
    for solver in solvers:
        if solver != baseline:
            table = summary.ratios(results, solver, baseline)
            parts += [table.html(), _image(plots.scatter(results, solver, baseline), table.title)]
    parts.append(f"<details><summary>Every run</summary>{_every_run(results).html()}</details>")
    return "\n".join(parts) + "\n</html>\n"
