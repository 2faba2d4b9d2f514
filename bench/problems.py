"""Finds problem files, and the answers that they should get."""

import csv
import os
import random
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.errors import UsageError

PROBLEM_FILE = re.compile(r"\.(smt2|cnf)(\.(gz|xz|zst))?$")
# Comments, strings and quoted symbols are matched only to be skipped.
STATUS_OR_CHECK = re.compile(
    rb';[^\n\r]*|"[^"]*"|\|[^|]*\||\(\s*set-info\s+:status\s+(\w+)|\(\s*(check-sat)'
)


@dataclass(frozen=True)
class Problem:
    """A file, with one expected answer for each check. `unknown` accepts either answer."""

    path: Path
    name: str
    family: str
    expected: tuple[str, ...]


@dataclass(frozen=True)
class IndexEntry:
    expected: tuple[str, ...]
    lists: tuple[str, ...]


def declared_answers(path: Path) -> tuple[str, ...]:
    """The `:status` in force at each check of a script; nothing for other kinds of file."""
    if path.suffix != ".smt2":
        return ()
    answers = []
    status = "unknown"
    for declared, check in STATUS_OR_CHECK.findall(path.read_bytes()):
        if declared:
            status = declared.decode()
        elif check:
            answers.append(status)
            status = "unknown"
    return tuple(answers)


def read_index(path: Path) -> dict[str, IndexEntry]:
    """Reads a table with the columns `file`, `expected` and, optionally, `lists`."""
    with path.open(newline="", encoding="utf-8-sig", errors="surrogateescape") as stream:
        rows = csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE, restval="")
        if not {"file", "expected"} <= set(rows.fieldnames or ()):
            raise UsageError(f"{path}: an index needs the tab-separated columns file and expected")
        return {
            row["file"]: IndexEntry(_items(row["expected"]), _items(row.get("lists", "")))
            for row in rows
        }


def _items(cell: str) -> tuple[str, ...]:
    return tuple(item for item in cell.split(",") if item not in ("", "-"))


def _look_up(index: dict[str, IndexEntry], path: Path) -> IndexEntry | None:
    """The entry for the longest tail of the path, so an index works wherever the files lie."""
    tails = ("/".join(path.parts[start:]) for start in range(1, len(path.parts)))
    return next((index[tail] for tail in tails if tail in index), None)


def _expand(path: Path) -> Iterable[Path]:
    if path.is_dir():
        return (p for p in path.rglob("*") if PROBLEM_FILE.search(p.name) and p.is_file())
    if not path.exists():
        raise UsageError(f"{path}: no such file or folder")
    if path.suffix == ".txt":
        lines = filter(None, path.read_text().splitlines())
        return (file for line in lines for file in _expand(path.parent / line))
    return [path]


def find_problems(
    paths: Sequence[Path],
    index: Path | None = None,
    on_list: str | None = None,
    match: str = "",
    sample: int | None = None,
) -> list[Problem]:
    """The problems in some folders, files and `.txt` lists of files, in order of name.

    Names are relative to the folder that holds them all, and the first folder in a name is its
    family. The same sample size always picks the same files.
    """
    if on_list and not index:
        raise UsageError("--list needs --index")
    entries = read_index(index) if index else {}
    files = sorted({Path(os.path.abspath(file)) for path in paths for file in _expand(path)})
    root = Path(os.path.commonpath([file.parent for file in files] or [Path("/")]))
    found = [(file, _look_up(entries, file)) for file in files if re.search(match, str(file))]
    if on_list:
        found = [(file, entry) for file, entry in found if entry and on_list in entry.lists]
    if not found:
        raise UsageError("no .smt2 or .cnf file is selected")
    if sample is not None and sample < len(found):
        found = [found[i] for i in sorted(random.Random(0).sample(range(len(found)), sample))]
    return [_describe(file, root, entry) for file, entry in found]


def _describe(file: Path, root: Path, entry: IndexEntry | None) -> Problem:
    name = file.relative_to(root)
    family = name.parts[0] if len(name.parts) > 1 else root.name
    return Problem(file, str(name), family, entry.expected if entry else declared_answers(file))
