; Reasoning about interchangeable constants must survive later assertions and assumptions.
(set-option :produce-unsat-cores true)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(declare-const x U)
(define-fun inside ((y U)) Bool (or (= y a) (= y b) (= y c)))
(assert (distinct a b c))
(assert (and (inside x) (inside (f a)) (inside (f b)) (inside (f c))))
(assert (distinct (f a) (f b) (f c)))
(assert (distinct x (f x)))
(check-sat) ;> sat
(check-sat-assuming ((= x c) (= (f x) b))) ;> sat
(check-sat-assuming ((= x b) (= (f x) a))) ;> sat
(push 1)
(assert (! (distinct x a) :named not-a))
(assert (! (distinct x b) :named not-b))
(check-sat) ;> sat
(get-value ((= x c))) ;> (((= x c) true))
(assert (! (distinct x c) :named not-c))
(check-sat) ;> unsat
(get-unsat-core) ;> (not-a not-b not-c)
(pop 1)
(declare-const outside U)
(assert (distinct outside a b c))
(check-sat) ;> sat
