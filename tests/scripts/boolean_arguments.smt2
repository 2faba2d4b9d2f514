; Bool has two values as an argument, whenever its atoms were first seen.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(declare-fun h (Bool) U)
(declare-fun k (Bool Bool) Bool)
(assert (or p q))
(assert (= a b))
(check-sat) ;> sat
(check-sat-assuming ((distinct (h p) (h q) (h (= a c))))) ;> unsat
(check-sat-assuming ((distinct (h (= a b)) (h true)))) ;> unsat
(check-sat-assuming ((distinct (h (not p)) (h p)))) ;> sat
(check-sat-assuming ((distinct (h (or p q)) (h (= (f a) (f b)))))) ;> unsat
(check-sat-assuming ((k p q) (not (k true true)) (not (k true false)) (not (k false true)))) ;> unsat
(push 1)
(assert (not p))
(check-sat) ;> sat
(pop 1)
(check-sat-assuming ((distinct (h p) (h false)))) ;> sat
