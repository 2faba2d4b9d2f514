; If applying f three times returns to a, and so does applying it five times, then f(a) = a.
; The script asserts the opposite, so the answer is unsat.
(set-logic QF_UF)
(declare-sort U 0)
(declare-const a U)
(declare-fun f (U) U)
(assert (= (f (f (f a))) a))
(assert (= (f (f (f (f (f a))))) a))
(assert (not (= (f a) a)))
(check-sat)
