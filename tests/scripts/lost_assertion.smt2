; Under a wider logic, sat is not claimed while a refused assertion would be in force.
(set-logic ALL)
(declare-const p Bool)
(declare-const x Int) ;> error arithmetic
(check-sat) ;> sat
(push 1)
(assert (distinct x x)) ;> error unknown symbol 'x'
(check-sat) ;> unknown
(get-info :reason-unknown) ;> (:reason-unknown incomplete)
(check-sat-assuming (p (not p))) ;> unsat
(pop 1)
(check-sat) ;> sat
