/* A small formula that is as hard for resolution as one likes, for trying solvers out. */
#ifndef CORE_SAT_IPASIR_PIGEONHOLE_H
#define CORE_SAT_IPASIR_PIGEONHOLE_H

/* Passes the clauses to `add` as ipasir_add takes them. They say that each pigeon has a hole to
 * itself, over the first pigeons * holes variables. */
static inline void add_pigeonhole(void (*add)(void *, int), void *solver, int pigeons, int holes) {
    for (int pigeon = 0; pigeon < pigeons; pigeon++) {
        for (int hole = 1; hole <= holes; hole++)
            add(solver, pigeon * holes + hole);
        add(solver, 0);
    }
    for (int hole = 1; hole <= holes; hole++) {
        for (int pigeon = 0; pigeon < pigeons; pigeon++) {
            for (int other = 0; other < pigeon; other++) {
                add(solver, -(pigeon * holes + hole));
                add(solver, -(other * holes + hole));
                add(solver, 0);
            }
        }
    }
}

#endif
