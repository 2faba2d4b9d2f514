; Levels are counted, and a pop takes back assertions, names and sorts.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(push 4000000000)
(declare-sort V 0)
(declare-const x V)
(define-fun d () Bool p)
(assert (! false :named never))
(push 0)
(pop 0)
(check-sat) ;> unsat
(pop 1)
(get-info :assertion-stack-levels) ;> (:assertion-stack-levels 3999999999)
(check-sat) ;> sat
(assert d) ;> error unknown symbol 'd'
(declare-const y V) ;> error unknown sort 'V'
(declare-const x Bool)
(define-fun never () Bool (not x))
(assert (and x never))
(push)
(pop 4000000001) ;> error cannot pop
(push 4000000000) ;> error limit
(check-sat) ;> unsat
(pop 4000000000)
(declare-const x U)
(assert (distinct x a))
(check-sat) ;> sat
(pop) ;> error cannot pop 1 level, with 0 pushed
