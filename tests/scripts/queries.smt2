; Queries answer in the script's own words, and only when their results exist.
(set-option :produce-assertions true)
(set-option :produce-assignments true)
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const c U)
(declare-fun f (U) U)
(declare-const p Bool)
(declare-const q Bool)
(get-assertions) ;> ()
(get-model) ;> error have not been checked
(assert (! (=   a ; a comment
   |b|) :named same))
(push 1)
(assert (not (! p :named holds)))
(get-assertions) ;> ((! (= a |b|) :named same) (not (! p :named holds)))
(check-sat) ;> sat
(get-assignment) ;> ((same true) (holds false))
(get-value (p (let ((x a)) (= (f x) (f b))))) ;> ((p false) ((let ((x a)) (= (f x) (f b))) true))
(get-value (p missing)) ;> error unknown symbol
(get-value ()) ;> error expected a term
(assert missing) ;> error unknown symbol
(declare-const late U)
(get-value ((= late late))) ;> (((= late late) true))
(get-unsat-core) ;> error :produce-unsat-cores
(get-unsat-assumptions) ;> error :produce-unsat-assumptions
(get-info :reason-unknown) ;> error answered sat
(pop 1)
(get-value (p)) ;> error have not been checked
(get-assertions) ;> ((! (= a |b|) :named same))
(set-option :produce-unsat-cores true) ;> error cannot change after an assertion
(set-option :produce-models false)
(check-sat) ;> sat
(get-model) ;> error :produce-models
