"""Seeded random scripts that mix uninterpreted functions with linear arithmetic."""

import random

FUNCTIONS = {
    "f": ("N", "N"), "g": ("N", "N", "N"), "h": ("N", "N"), "p": ("N", "Bool"),
    "box": ("N", "U"), "size": ("U", "N"), "pick": ("Bool", "N"),
}
CONSTANTS = {"N": ["x", "y", "z"], "U": ["u", "v"], "Bool": ["q"]}


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.logic = self.random.choice(["QF_UFIDL", "QF_UFLIA", "QF_UFLRA"])
        self.functions = self.random.sample(sorted(FUNCTIONS), self.random.randint(1, 5))
        self.made = {sort: list(names) for sort, names in CONSTANTS.items()}

    def numeral(self):
        decimals = ["0.5", "(/ 1 3)", "2.0"] if self.logic == "QF_UFLRA" else []
        return self.random.choice(["1", "2", "(- 1)", *decimals])

    def arithmetic(self, depth):
        left, right = self.term("N", depth), self.term("N", depth)
        if self.logic == "QF_UFIDL":
            return f"({self.random.choice('+-')} {left} {self.random.randint(0, 1)})"
        return self.random.choice([
            f"(+ {left} {right})", f"(- {left} {right})", f"(- {left})",
            f"(* {self.numeral()} {left})", self.numeral(),
        ])

    def atom(self, depth):
        sort = self.random.choice("NNNU")
        operators = ["=", "=", "distinct"] + (["<", "<=", ">", ">="] if sort == "N" else [])
        arguments = [self.term(sort, depth) for _ in range(self.random.choice([2, 2, 2, 3]))]
        return f"({self.random.choice(operators)} {' '.join(arguments)})"

    def term(self, sort, depth):
        roll = self.random.random()
        heads = [name for name in self.functions if FUNCTIONS[name][-1] == sort]
        if depth == 0 or roll < 0.25:
            return self.random.choice(CONSTANTS[sort])
        if roll < 0.4:
            return self.random.choice(self.made[sort])
        if roll < 0.75 and heads:
            head = self.random.choice(heads)
            made = f"({head} {' '.join(self.term(s, depth - 1) for s in FUNCTIONS[head][:-1])})"
        elif roll > 0.95 or sort == "U":
            made = f"(ite {' '.join(self.term(s, depth - 1) for s in ('Bool', sort, sort))})"
        else:
            made = self.arithmetic(depth - 1) if sort == "N" else self.atom(depth - 1)
        self.made[sort].append(made)
        return made

    def clause(self):
        """Some clauses equate two constants through arithmetic, which congruence then needs."""
        if self.random.random() < 0.25:
            left, right = self.random.sample(CONSTANTS["N"], 2)
            return f"(and (<= {left} {right}) (>= {left} {right}))"
        atoms = [self.atom(2), self.term("Bool", 2)]
        first, second = (self.random.choice([atom, f"(not {atom})"]) for atom in atoms)
        return self.random.choice([first, f"(or {first} {second})"])

    def declarations(self):
        def spell(sort):
            return sort if sort != "N" else "Real" if self.logic == "QF_UFLRA" else "Int"

        yield f"(set-logic {self.logic})"
        yield "(declare-sort U 0)"
        for sort, names in CONSTANTS.items():
            yield from (f"(declare-const {name} {spell(sort)})" for name in names)
        for name in self.functions:
            *domain, result = map(spell, FUNCTIONS[name])
            yield f"(declare-fun {name} ({' '.join(domain)}) {result})"

    def commands(self):
        depth = 0
        for _ in range(8):
            if depth and self.random.random() < 0.7:
                levels = self.random.randint(1, depth)
                depth -= levels
                yield f"(pop {levels})"
            if self.random.random() < 0.9:
                depth += 1
                yield "(push 1)"
            yield from (f"(assert {self.clause()})" for _ in range(self.random.randint(1, 3)))
            yield self.random.choice(["(check-sat)", "(check-sat-assuming ((not q)))"])


def random_script(seed):
    generator = Generator(seed)
    return "\n".join([*generator.declarations(), *generator.commands()]) + "\n"
