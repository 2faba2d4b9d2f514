; reset-assertions keeps the options and the logic, and reset keeps nothing.
(set-option :produce-unsat-cores true)
(set-logic QF_UF)
(declare-const p Bool)
(assert false)
(push 2)
(check-sat) ;> unsat
(reset-assertions)
(get-unsat-core) ;> error have not been checked
(pop 1) ;> error cannot pop
(assert p) ;> error unknown symbol 'p'
(check-sat) ;> sat
(set-logic QF_UF) ;> error already set
(get-option :produce-unsat-cores) ;> true
(reset)
(get-option :produce-unsat-cores) ;> false
(set-option :global-declarations true)
(set-logic QF_UF)
(push 1)
(declare-const p Bool)
(assert (! (not p) :named off))
(pop 1)
(check-sat-assuming (p)) ;> sat
(reset-assertions)
(check-sat-assuming (p off)) ;> unsat
(set-option :global-declarations false) ;> error cannot change
(reset)
(assert p) ;> error unknown symbol 'p'
(exit)
(check-sat)
