"""Many small modules that share few terms: the shape that lazy decomposition is made for.

The modules are the edges of a connected graph, and each node has `coupling` constants. A module
forces the constants at its two ends to be equal, lane by lane, whichever way its clauses are
satisfied. The goal says that the first and the last node differ under a function of all lanes.

In the satisfiable form, the modules at the last node have a way out. Every other module still
has to be searched.
"""

import math
from itertools import product

from bench.families.script import Script, any_of, apply, differ, equal

Edges = list[tuple[int, int]]


def chain(size: int) -> Edges:
    return [(node, node + 1) for node in range(size)]


def tree(size: int) -> Edges:
    return [((node - 1) // 2, node) for node in range(1, size + 1)]


def grid(size: int) -> Edges:
    """The square grid with about `size` edges."""
    side = max(2, round(math.sqrt(size / 2)) + 1)
    across = [(node, node + 1) for node in range(side * side) if (node + 1) % side]
    down = [(node, node + side) for node in range(side * (side - 1))]
    return sorted(across + down)


def _link(script: Script, name: str, start: str, end: str, leaks: bool) -> None:
    """Clauses for: start equals end by a direct route, or by one that needs congruence."""
    via, left, right = (script.declare(f"{role}{name}") for role in "mlr")
    function = script.declare("f", 1)
    direct = [equal(start, via), equal(via, end)]
    congruent = [equal(start, apply(function, left)), equal(apply(function, right), end)]
    if not leaks:
        congruent.append(equal(left, right))
    script.add(*map(any_of, product(direct, congruent)))


def modules(edges: Edges, satisfiable: bool, coupling: int = 1) -> Script:
    script = Script(satisfiable)
    last = max(end for _, end in edges)

    def lanes(node: int) -> list[str]:
        return [script.declare(f"x{node}_{lane}") for lane in range(coupling)]

    for number, (start, end) in enumerate(edges):
        for lane, (here, there) in enumerate(zip(lanes(start), lanes(end))):
            _link(script, f"{number}_{lane}", here, there, leaks=satisfiable and end == last)
        if coupling > 1:
            # True once the lanes are linked, but it keeps them from being separate problems.
            mix = script.declare(f"g{number}", coupling)
            same = equal(apply(mix, *lanes(start)), apply(mix, *lanes(end)))
            script.add(any_of([same, differ(lanes(start)[0], lanes(end)[0])]))
    observe = script.declare("observe", coupling)
    script.add(differ(apply(observe, *lanes(0)), apply(observe, *lanes(last))))
    return script
