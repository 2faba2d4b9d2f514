; Three steps that cannot all hold. Each interpolant sums up the steps before it, in the symbols
; that they share with the steps after it.
(set-option :produce-interpolants true)
(set-logic QF_UF)
(declare-sort State 0)
(declare-fun next (State) State)
(declare-const idle State)
(declare-const s0 State)
(declare-const s1 State)
(assert (! (and (= s0 idle) (= (next idle) idle)) :named start))
(assert (! (= s1 (next s0)) :named step))
(assert (! (distinct s1 idle) :named escaped))
(check-sat)
(get-interpolants start step escaped)
