; A definition captures nothing, and its parameters are replaced all at once.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(declare-fun g (U U) U)
(define-fun flip ((x U) (y U)) U (g y x))
(define-fun flop ((y U) (x U)) U (flip x y))
(define-fun at-a ((x U)) U (g x a))
(define-fun hides ((a U)) U (at-a a))
(define-fun pick ((x Bool) (y U)) U (ite (not x) y c))
(define-const same Bool (= a b))
(check-sat-assuming ((distinct (flip a b) (g b a)))) ;> unsat
(check-sat-assuming ((distinct (flop a b) (g a b)))) ;> unsat
(check-sat-assuming ((distinct (flip a b) (g a b)))) ;> sat
(check-sat-assuming ((distinct (hides b) (g b a)))) ;> unsat
(check-sat-assuming ((let ((a b)) (distinct (at-a c) (g c a))))) ;> sat
(check-sat-assuming (p (distinct (pick (not p) a) a))) ;> unsat
(check-sat-assuming (same (distinct (f a) (f b)))) ;> unsat
(define-fun loop ((x U)) U (loop x)) ;> error unknown symbol 'loop'
(define-fun wrong ((x U)) Bool x) ;> error has sort U, not Bool
(define-fun twice ((x U) (x U)) U x) ;> error 'x' is bound twice
(define-fun leaks ((x U)) U (! (f x) :named leak)) ;> error holds a parameter
(define-fun self () Bool (! p :named self)) ;> error 'self' is already declared
(assert (= x a)) ;> error unknown symbol 'x'
(assert (= (flip a) a)) ;> error 'flip' takes 2 arguments, not 1
(assert (= (flip a p) a)) ;> error argument 2 of 'flip' has sort Bool, not U
(assert (same a)) ;> error 'same' is not a function
(check-sat) ;> sat
