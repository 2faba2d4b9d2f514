"""Disguises scripts, to show that a gain comes from a formula's structure and not its spelling.

Every symbol that a script declares, defines or binds gets a random name, the same one wherever
it stands. Neighbouring declarations are shuffled. Comments and `set-info` are dropped.
"""

import argparse
import itertools
import random
import re
from collections.abc import Iterator
from pathlib import Path

from bench.arguments import add_problem_arguments, chosen_problems
from bench.errors import UsageError

TOKEN = re.compile(r';[^\n\r]*|[()]|"(?:[^"]|"")*"|\|[^|]*\||[^\s()";|]+')
DECLARATIONS = {"declare-fun", "declare-const"}
INTRODUCERS = DECLARATIONS | {"declare-sort", "define-sort", "define-fun", "define-const", ":named"}

Command = list[str]


def split_commands(text: str) -> list[Command]:
    """The tokens of each top-level expression."""
    commands: list[Command] = []
    depth = 0
    for token in TOKEN.findall(text):
        if token.startswith(";"):
            continue
        if depth == 0:
            commands.append([])
        commands[-1].append(token)
        depth += (token == "(") - (token == ")")
        if depth < 0:
            break
    if depth != 0 or any(len(command) < 3 for command in commands):
        raise UsageError("not a sequence of well-bracketed commands")
    return commands


def _introduced(command: Command) -> Iterator[str]:
    """The symbols that a command declares, defines or binds."""
    # For each open bracket: does it hold a list of (name ...) pairs?
    holds_bindings = [False]
    for position, (token, following) in enumerate(zip(command, command[1:])):
        if token == "(":
            if holds_bindings[-1]:
                yield following
            parameters = position == 3 and command[1] == "define-fun"
            holds_bindings.append(parameters or command[position - 1] == "let")
        elif token == ")":
            holds_bindings.pop()
        elif token in INTRODUCERS:
            yield following


def _new_names(commands: list[Command], rng: random.Random) -> dict[str, str]:
    """Maps both spellings of each symbol, `x` and `|x|`, to its new name."""
    symbols = sorted({symbol.strip("|") for command in commands for symbol in _introduced(command)})
    taken = {token.strip("|") for command in commands for token in command} - set(symbols)
    candidates = (name for n in itertools.count() if (name := f"s{n}") not in taken)
    rng.shuffle(symbols)
    names = {}
    for symbol, name in zip(symbols, candidates):
        names[f"|{symbol}|"] = name
        if re.fullmatch(r'[^\s()";|:#\d][^\s()";|]*', symbol):
            names[symbol] = name
    return names


def scramble(text: str, seed: int, shuffle_assertions: bool = False) -> str:
    rng = random.Random(seed)
    commands = [command for command in split_commands(text) if command[1] != "set-info"]
    names = _new_names(commands, rng)

    def movable_kind(command: Command) -> str | None:
        if command[1] == "assert" and shuffle_assertions and ":named" not in command:
            return "assertion"
        return "declaration" if command[1] in DECLARATIONS else None

    lines = []
    for kind, neighbours in itertools.groupby(commands, movable_kind):
        block = list(neighbours)
        if kind:
            rng.shuffle(block)
        lines += [_spell([names.get(token, token) for token in command]) for command in block]
    return "\n".join(lines) + "\n"


def _spell(command: Command) -> str:
    pairs = zip(["(", *command], command)
    return "".join(token if last == "(" or token == ")" else " " + token for last, token in pairs)


def configure(parser: argparse.ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER",
                        help="where to write the scripts, and index.tsv with their answers")
    parser.add_argument("--seed", type=int, default=0, help="of the names and the order")
    parser.add_argument("--assertions", action="store_true", help="shuffle assertions too")


def scramble_files(arguments: argparse.Namespace) -> int:
    """Copy scripts with symbols renamed, declarations shuffled and :status removed."""
    problems = [p for p in chosen_problems(arguments) if p.path.suffix == ".smt2"]
    if not problems:
        raise UsageError("only .smt2 files can be scrambled")
    sources = {problem.path.resolve() for problem in problems}
    index = arguments.output / "index.tsv"
    if any((arguments.output / problem.name).resolve() in sources for problem in problems):
        raise UsageError("the output would overwrite the scripts that it is made from")
    if arguments.index and arguments.index.resolve() == index.resolve():
        raise UsageError("the output would overwrite the index")
    for problem in problems:
        try:
            text = problem.path.read_text("utf-8-sig", "surrogateescape")
            text = scramble(text, arguments.seed, arguments.assertions)
        except UsageError as error:
            raise UsageError(f"{problem.path}: {error}") from error
        target = arguments.output / problem.name
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(text, "utf-8", "surrogateescape")
    rows = "".join(f"{problem.name}\t{','.join(problem.expected)}\n" for problem in problems)
    index.write_text("file\texpected\n" + rows, "utf-8", "surrogateescape")
    print(f"Wrote {len(problems)} files and their answers, {index}")
    return 0
