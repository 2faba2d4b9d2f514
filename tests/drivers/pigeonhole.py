"""A problem of any hardness, for the tests of the parallel modes."""

from itertools import combinations


def pigeons(holes):
    """Declarations, and assertions that one pigeon more than `holes` fits, if `last` is true."""
    birds, places = range(holes + 1), range(holes)
    lines = ["(set-option :produce-models true) (set-option :produce-unsat-assumptions true)",
             "(declare-sort U 0) (declare-fun f (U) U) (declare-const last Bool)"]
    lines += [f"(declare-const b{i} U)" for i in birds]
    lines += [f"(declare-const h{i} U)" for i in places]
    for bird in birds:
        choices = " ".join(f"(= (f b{bird}) h{place})" for place in places)
        lines.append(f"(assert (or {'(not last)' if bird == holes else ''} {choices}))")
    lines += [f"(assert (distinct (f b{i}) (f b{j})))" for i, j in combinations(birds, 2)]
    return "\n".join(lines)


# Under --no-preprocess, which leaves its symmetry unbroken.
ENDLESS = pigeons(20) + "(check-sat-assuming (last))"
