/* Builds a problem through the C API, and asks for a model and then for a core. */
#include <euf_ldc/euf_ldc.h>

#include <stdio.h>

static int give_up(euf_ldc *solver) {
    (void)fprintf(stderr, "%s\n", euf_ldc_error(solver));
    euf_ldc_free(solver);
    return 1;
}

int main(void) {
    euf_ldc *solver = euf_ldc_new();
    const euf_ldc_sort u = euf_ldc_declare_sort(solver, "U");
    const euf_ldc_function f = euf_ldc_declare_fun(solver, "f", &u, 1, u);
    const euf_ldc_term a = euf_ldc_declare_const(solver, "a", u);
    const euf_ldc_term b = euf_ldc_declare_const(solver, "b", u);
    const euf_ldc_term images[] = {euf_ldc_apply(solver, f, &a, 1),
                                   euf_ldc_apply(solver, f, &b, 1)};

    /* A failure in any call above would show here. */
    if (euf_ldc_assert(solver, euf_ldc_make(solver, EUF_LDC_DISTINCT, images, 2)) != EUF_LDC_OK ||
        euf_ldc_check(solver) != EUF_LDC_SAT)
        return give_up(solver);
    printf("sat\n%s\n", euf_ldc_model_text(solver));

    const euf_ldc_term assumptions[] = {euf_ldc_parse_term(solver, "(= (f a) a)"),
                                        euf_ldc_equal(solver, a, b)};
    const euf_ldc_term *core = NULL;
    size_t count = 0;
    if (euf_ldc_check_assuming(solver, assumptions, 2) != EUF_LDC_UNSAT ||
        euf_ldc_unsat_core(solver, &core, &count) != EUF_LDC_OK)
        return give_up(solver);
    printf("unsat under\n");
    for (size_t i = 0; i < count; i++)
        printf("  %s\n", euf_ldc_term_text(solver, core[i]));

    euf_ldc_free(solver);
    return 0;
}
