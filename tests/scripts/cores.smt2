; Cores hold the names in scope that matter, and assumptions last for one check.
(set-option :produce-unsat-cores true)
(set-option :produce-unsat-assumptions true)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(assert (! (distinct (f a) (f b)) :named apart))
(assert (! (=> p (! (= a b) :named inner)) :weight 2 :flag :named |if p|))
(get-unsat-core) ;> error have not been checked
(check-sat-assuming (p)) ;> unsat
(get-unsat-core) ;> (apart |if p|)
(get-unsat-assumptions) ;> (p)
(check-sat-assuming ((not   q) q q)) ;> unsat
(get-unsat-assumptions) ;> ((not q) q)
(check-sat) ;> sat
(get-unsat-core) ;> error answered sat
(push 1)
(assert (let ((x a)) (! (= (ite q x x) b) :named joined)))
(check-sat) ;> unsat
(get-unsat-core) ;> (apart joined)
(get-unsat-assumptions) ;> ()
(pop 1)
(check-sat-assuming ((not apart))) ;> unsat
(push 1)
(assert (! false :named joined))
(check-sat) ;> unsat
(get-unsat-core) ;> (joined)
(pop 1)
(assert false)
(check-sat) ;> unsat
(get-unsat-core) ;> ()
