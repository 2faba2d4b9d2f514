"""Inputs that are deep, wide or explosive, and long runs of scopes."""

import resource
import subprocess

import pytest
from common import HANG_SECONDS, PROGRAM, SANITIZED, answers, parse, solve

PRELUDE = """(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const p Bool)
(declare-fun f (U) U)(declare-fun g (U U) U)"""
DEPTH = 20000 if SANITIZED else 200000


def nest(opening, core, closing=")", depth=DEPTH):
    return opening * depth + core + closing * depth


DEEP = {
    "applications": f"(and (= a b) (distinct {nest('(f ', 'a')} {nest('(f ', 'b')}))",
    "conjunctions": nest("(and p ", "(not p)"),
    "alternations": f"(and (not p) {nest('(or p (and (= a b) ', 'p', '))', DEPTH // 2)})",
    "lets": f"(let ((x a)) {nest('(let ((x (g x x))) ', '(distinct x x)')})",
    "let values": nest("(let ((x ", "false", ")) x)"),
    "annotations": nest("(! ", "false", " :note (1))"),
}


@pytest.mark.parametrize("kind", DEEP)
def test_deep_nesting_needs_no_stack(kind):
    assert solve(f"{PRELUDE}(assert {DEEP[kind]})(check-sat)").stdout == "unsat\n"


def test_definitions_that_explode_as_trees_stay_shared():
    chain = "".join(f"(define-fun d{i + 1} ((x U)) U (g (d{i} x) (d{i} x)))" for i in range(5000))
    script = f"""{PRELUDE}(define-fun d0 ((x U)) U (f x)){chain}
        (assert (distinct (d5000 a) (d5000 b)))(check-sat)(assert (= a b))(check-sat)"""
    assert solve(script).stdout == "sat\nunsat\n"


def test_definitions_that_explode_as_graphs_are_refused():
    chain = "".join(f"(define-fun d{i + 1} ((x U)) U (d{i} (d{i} x)))" for i in range(64))
    done = solve(f"{PRELUDE}(define-fun d0 ((x U)) U (f x)){chain}(check-sat)"
                 "(assert (distinct (d64 a) (d64 a)))(check-sat)")
    assert "passes the limit" in done.stdout.splitlines()[0]
    assert answers(done.stdout)[-3:] == ["sat", "error", "unknown"]


@pytest.mark.parametrize("script", [
    "(define-sort S0 () U)"
    + "".join(f"(define-sort S{i + 1} () (P S{i} S{i}))" for i in range(64)),
    "(define-sort S0 (X) (P X U))"
    + "".join(f"(define-sort S{i + 1} (X) (S{i} (S{i} X)))" for i in range(64)),
    f"(declare-const x {nest('(P U ', 'U')})",
], ids=["aliases", "parameters", "nesting"])
def test_sorts_that_explode_are_refused(script):
    done = solve(f"{PRELUDE}(declare-sort P 2){script}(check-sat)")
    assert "passes the limit" in done.stdout.splitlines()[0]
    assert answers(done.stdout)[-1] == "sat"


def test_an_endless_token_is_refused():
    done = solve('(check-sat)(echo "' + "x" * (65 << 20))
    assert answers(done.stdout) == ["sat", "error"] and "passes the limit" in done.stdout


def terms_in_store(output):
    statistics = parse(output)[-1]
    return int(statistics[statistics.index(":terms") + 1])


@pytest.mark.parametrize("is_global", ["false", "true"])
def test_popped_rounds_are_collected_and_the_rest_is_kept(is_global):
    rounds = 2000
    script = [f"(set-option :global-declarations {is_global}){PRELUDE}",
              "(define-fun twice ((x U)) U (f (f x)))(assert (= (f a) b))(push 1)",
              "(declare-const kept U)(assert (= (f b) kept))"]
    for i in range(rounds):
        script.append(f"""(push 1)(declare-sort S{i} 0)(declare-fun h{i} (U) S{i})
            (assert (distinct (h{i} (twice {'ab'[i % 2]})) (h{i} kept)))(check-sat)(pop 1)""")
    script.append("(check-sat-assuming ((= (h0 a) (h0 b))))(get-info :all-statistics)")
    output = solve("".join(script)).stdout
    last = "sat" if is_global == "true" else "error"
    assert answers(output) == ["unsat", "sat"] * (rounds // 2) + [last]
    assert is_global == "true" or terms_in_store(output) < rounds


def test_past_assumptions_are_collected():
    rounds = 2000
    script = PRELUDE + "(assert (= (f a) a))"
    for i in range(rounds):
        term = "".join("(f " if bit == "1" else "(g a " for bit in f"{i:012b}") + "a" + ")" * 12
        script += f"(check-sat-assuming ((distinct {term} a) (= (g a a) {'ab'[i % 2]})))"
    output = solve(script + "(get-info :all-statistics)").stdout
    assert answers(output) == ["unsat", "sat"] * (rounds // 2)
    assert terms_in_store(output) < rounds


@pytest.mark.skipif(SANITIZED, reason="sanitizers need a huge address space")
@pytest.mark.parametrize("mebibytes", [20, 30, 45, 70])
def test_exhausted_memory_never_gives_a_wrong_answer(mebibytes):
    script = f"{PRELUDE}(push 1)(assert {DEEP['applications']})(check-sat)(pop 1)(check-sat)"
    done = subprocess.run(
        [PROGRAM, "--threads", "1"], input=script, text=True, capture_output=True,
        timeout=HANG_SECONDS,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20,) * 2))
    assert done.returncode in (0, 1)
    assert answers(done.stdout)[-2:] in (["unknown", "sat"], ["unsat", "sat"])
