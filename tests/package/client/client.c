/* Prints the answers for f(a) != f(b), and then with a = b as well. */
#include <euf_ldc/euf_ldc.h>

#include <stdio.h>

/* The library has a function of this name inside. Neither may see the other. */
void memory_allocate(euf_ldc *solver);

void memory_allocate(euf_ldc *solver) {
    const euf_ldc_answer answer = euf_ldc_check(solver);
    puts(answer == EUF_LDC_SAT ? "sat" : answer == EUF_LDC_UNSAT ? "unsat" : euf_ldc_error(solver));
}

int main(void) {
    euf_ldc *solver = euf_ldc_new();
    euf_ldc_set_option(solver, "sat", "cadical");
    const euf_ldc_sort sort = euf_ldc_declare_sort(solver, "U");
    euf_ldc_declare_fun(solver, "f", &sort, 1, sort);
    const euf_ldc_term a = euf_ldc_declare_const(solver, "a", sort);
    const euf_ldc_term b = euf_ldc_declare_const(solver, "b", sort);

    euf_ldc_assert(solver, euf_ldc_parse_term(solver, "(distinct (f a) (f b))"));
    memory_allocate(solver);
    euf_ldc_assert(solver, euf_ldc_equal(solver, a, b));
    memory_allocate(solver);
    euf_ldc_free(solver);
    return 0;
}
