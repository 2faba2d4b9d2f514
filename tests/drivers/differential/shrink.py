"""Makes a failing script and its options smaller, while they still fail in the same way."""

import time

from differential.trial import Trial

VARIADIC = ("and", "or", "xor", "=>", "=", "distinct")


def _without_some(items, still_fails):
    """Drops runs of items, long runs first."""
    length = max(1, len(items) // 2)
    while length:
        for start in reversed(range(0, len(items), length)):
            fewer = items[:start] + items[start + length:]
            if still_fails(fewer):
                items = fewer
        length //= 2
    return items


def _simpler(term):
    """Terms that are one step smaller. Z3 rejects those that are ill-sorted."""
    if isinstance(term, str):
        return
    operator = term[0]
    first = 2 if operator == "let" else 1
    positions = [1] if operator == "!" else range(first, len(term))
    yield from (term[i] for i in positions)
    if operator in VARIADIC and len(term) > 3:
        yield from (term[:i] + term[i + 1:] for i in positions)
    for i in positions:
        yield from (term[:i] + [part] + term[i + 1:] for part in _simpler(term[i]))


def _with_simpler_assertions(commands, still_fails):
    for i in range(len(commands)):
        while commands[i][0] == "assert":
            candidates = (
                commands[:i] + [["assert", term]] + commands[i + 1:]
                for term in _simpler(commands[i][1])
            )
            smaller = next(filter(still_fails, candidates), None)
            if not smaller:
                break
            commands = smaller
    return commands


def shrink(commands, program, options, kind, seconds):
    """The smallest commands and options that were found in the time."""
    deadline = time.monotonic() + seconds

    def fails(some_commands, some_options):
        trial = time.monotonic() < deadline and Trial.of(some_commands)
        failure = trial and trial.judge([*program, *some_options])
        return bool(failure) and failure.kind == kind

    while True:
        before = commands, options
        options = _without_some(options, lambda fewer: fails(commands, fewer))
        commands = _without_some(commands, lambda fewer: fails(fewer, options))
        commands = _with_simpler_assertions(commands, lambda simpler: fails(simpler, options))
        if (commands, options) == before:
            return commands, options
