; Brackets, bars and quotes mean nothing inside comments, strings and quoted symbols.
(set-info :source |two (
lines " \ |)
(set-info :notes "a ) and a | and a "" and
; no comment")
(declare-sort |a sort| 0)(declare-const|)||a sort|)(declare-const || |a sort|)
(declare-fun |let| (|a sort|) Bool)
(declare-const |größe| Bool)
(declare-const ~!@$%^&*_-+=<>.?/ Bool)
(declare-const exactly8 Bool)
(declare-const exactly8+ Bool)
(assert ; ) | "
	(and(|let| |)|)(not(|let| ||))|größe| |~!@$%^&*_-+=<>.?/| exactly8(not |exactly8+|)))
(check-sat) ;> sat
(get-value (|größe| (|not| ~!@$%^&*_-+=<>.?/))) ;> ((|größe| true) ((|not| ~!@$%^&*_-+=<>.?/) false))
(assert größe) ;> error needs |bars|
(assert |say "no"|) ;> error unknown symbol 'say ""no""'
(assert(= |)| ||))(check-sat) ;> unsat
(assert (and true ;> error truncated
