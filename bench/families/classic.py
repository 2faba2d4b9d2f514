"""Three kinds of problem that each defeat plain search in their own way."""

from itertools import combinations, product

from bench.families.script import Script, all_of, any_of, apply, differ, equal


def diamonds(size: int, satisfiable: bool) -> Script:
    """A row of diamonds with exponentially many paths between its ends, which must differ.

    A short refutation needs equalities that the input lacks. In the satisfiable form, one side
    of the middle diamond leads nowhere.
    """
    script = Script(satisfiable)
    corners = [script.declare(f"x{i}") for i in range(size + 1)]
    for i in range(size):
        upper, lower = script.declare(f"y{i}"), script.declare(f"z{i}")
        lower_end = script.declare("gap") if satisfiable and i == size // 2 else corners[i + 1]
        script.add(any_of([
            all_of([equal(corners[i], upper), equal(upper, corners[i + 1])]),
            all_of([equal(corners[i], lower), equal(lower, lower_end)]),
        ]))
    script.add(differ(corners[0], corners[-1]))
    return script


def pigeons(size: int, satisfiable: bool) -> Script:
    """An injection into `size` holes, from as many pigeons or from one more. Highly symmetric."""
    script = Script(satisfiable)
    holes = script.domain("hole", size)
    birds = script.domain("pigeon", size if satisfiable else size + 1)
    homes = [apply(script.declare("home", 1), bird) for bird in birds]
    script.add(*(any_of(equal(home, hole) for hole in holes) for home in homes))
    script.add(*(differ(one, other) for one, other in combinations(homes, 2)))
    return script


def quasigroups(size: int, satisfiable: bool) -> Script:
    """A Latin square with nested laws over a finite domain, as in the search for algebras.

    The satisfiable form asks for an associative one, which is a group. The other asks for an
    idempotent commutative one of even order, rounding `size` up: each symbol would stand once
    on the diagonal and in pairs off it, so an odd number of times.
    """
    script = Script(satisfiable)
    elements = script.domain("e", size if satisfiable else size + size % 2)
    operation = script.declare("op", 2)

    def times(left: str, right: str) -> str:
        return apply(operation, left, right)

    for x, y in product(elements, repeat=2):
        script.add(any_of(equal(times(x, y), z) for z in elements))
        script.add(any_of(equal(times(x, z), y) for z in elements))
        script.add(any_of(equal(times(z, x), y) for z in elements))
    if satisfiable:
        triples = product(elements, repeat=3)
        script.add(*(equal(times(times(x, y), z), times(x, times(y, z))) for x, y, z in triples))
    else:
        script.add(*(equal(times(x, x), x) for x in elements))
        script.add(*(equal(times(x, y), times(y, x)) for x, y in combinations(elements, 2)))
    return script
