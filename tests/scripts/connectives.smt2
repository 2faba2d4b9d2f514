; Operators of several arguments associate, chain and flatten as the standard says.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(declare-const r Bool)
(check-sat-assuming ((distinct (=> p q r) (=> p (=> q r))))) ;> unsat
(check-sat-assuming ((distinct (=> p q r) (=> (=> p q) r)))) ;> sat
(check-sat-assuming ((xor p q r) p q (not r))) ;> unsat
(check-sat-assuming ((= p q r) (not p) (not q) r)) ;> unsat
(check-sat-assuming ((distinct p q r))) ;> unsat
(check-sat-assuming ((not (distinct p q r)))) ;> sat
(check-sat-assuming ((= a b c) (distinct (f a) (f c)))) ;> unsat
(check-sat-assuming ((not (= a b c)) (= a b))) ;> sat
(check-sat-assuming ((not (distinct a b c)) (distinct a b) (distinct b c) (distinct a c))) ;> unsat
(check-sat-assuming ((not (distinct a)))) ;> unsat
(check-sat-assuming ((distinct a b a))) ;> unsat
(check-sat-assuming ((and (and p (or (or q) r)) (and (not q))) (not r))) ;> unsat
(check-sat-assuming ((or (and p q) (or (and (and p) r))) (not q))) ;> sat
(check-sat-assuming ((and (not (and p q)) p) (not q))) ;> sat
(check-sat-assuming ((and (let ((x (and p q))) (not x)) p))) ;> sat
(check-sat-assuming ((and (! (and p q) :named both) true) (not both))) ;> unsat
(check-sat-assuming ((= (ite p a b) c) (distinct a c) p)) ;> unsat
(check-sat-assuming ((= ((as f U) (as a U)) b) (distinct (f a) b))) ;> unsat
