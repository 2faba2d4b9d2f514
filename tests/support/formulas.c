#include "formulas.h"

#include "model/evaluator.h"
#include "term/rewrite.h"

static term_id pick(struct formula_pool *pool, const term_array *from) {
    return from->items[random_below(&pool->random, from->count)];
}

static term_id pick_value(struct formula_pool *pool) {
    return pick(pool, &pool->values);
}

static term_id pick_formula(struct formula_pool *pool) {
    const term_id formula = pick(pool, &pool->formulas);
    return term_negate_if(formula, random_below(&pool->random, 2));
}

static void add_equality(struct formula_pool *pool) {
    const term_id left = pick_value(pool);
    ARRAY_PUSH(pool->formulas, make_equal(pool->terms, left, pick_value(pool)));
}

void formula_pool_init(struct formula_pool *pool, struct terms *terms, uint64_t seed,
                       uint32_t applications) {
    *pool = (struct formula_pool){.terms = terms, .random = {seed}};
    const function_id unary = terms_new_function(terms);
    const function_id binary = terms_new_function(terms);
    const function_id of_bool = terms_new_function(terms);
    const function_id predicate = terms_new_function(terms);
    ARRAY_PUSH(pool->formulas, make_fresh_constant(terms, SORT_BOOL));
    for (uint32_t i = 0; i < applications; i++) {
        const uint32_t shape = i < 3 ? 0 : random_below(&pool->random, 8);
        term_id value = TERM_NONE;
        if (shape == 0) {
            value = make_fresh_constant(terms, SORT_U);
        } else if (shape < 3) {
            value = make_apply(terms, of_bool, SORT_U, (term_id[]){pick_formula(pool)}, 1);
        } else {
            term_id arguments[2] = {pick_value(pool)};
            arguments[1] = pick_value(pool);
            value =
                make_apply(terms, shape < 6 ? unary : binary, SORT_U, arguments, shape < 6 ? 1 : 2);
        }
        ARRAY_PUSH(pool->values, value);
        add_equality(pool);
        if (i > 1 && random_below(&pool->random, 4) == 0) {
            const term_id condition = pick_formula(pool);
            const term_id ite = make_ite(terms, condition, value, pick_value(pool));
            ARRAY_PUSH(pool->values, ite);
        }
    }
    for (unsigned i = 0; i < 2; i++)
        ARRAY_PUSH(pool->formulas,
                   make_apply(terms, predicate, SORT_BOOL, (term_id[]){pick_value(pool)}, 1));
    for (uint32_t i = 0; i < 2 * applications; i++)
        add_equality(pool);
}

void formula_pool_free(struct formula_pool *pool) {
    ARRAY_FREE(pool->values);
    ARRAY_FREE(pool->formulas);
}

term_id random_formula(struct formula_pool *pool) {
    struct terms *terms = pool->terms;
    term_id parts[3];
    const uint32_t shape = random_below(&pool->random, 12);
    for (unsigned i = 0; i < COUNT_OF(parts); i++)
        parts[i] = shape == 0 ? pick_value(pool) : pick_formula(pool);
    term_id formula = make_or(terms, parts, 2 + shape % 2);
    if (shape == 0)
        formula = term_negate_if(make_distinct(terms, parts, 3), random_below(&pool->random, 2));
    else if (shape == 1)
        formula = make_equal(terms, parts[0], parts[1]);
    else if (shape == 2)
        formula = make_ite(terms, parts[0], parts[1], parts[2]);
    else if (shape == 3)
        formula = make_or2(terms, make_and2(terms, parts[0], parts[1]), parts[2]);
    else if (shape == 4)
        formula = parts[0];
    ARRAY_PUSH(pool->formulas, formula);
    return formula;
}

/* Builds the model in which the applications have these values; false if none does. */
static bool build_model(const struct terms *terms, const term_array *applications,
                        const value_id *values, struct model *model) {
    struct evaluator evaluator = {.terms = terms, .model = model};
    bool functional = true;
    for (uint32_t i = 0; i < applications->count && functional; i++) {
        const term_id term = applications->items[i];
        const uint32_t arity = term_arity(terms, term);
        value_id arguments[2] = {0};
        assert(arity <= COUNT_OF(arguments));
        for (uint32_t j = 0; j < arity; j++)
            arguments[j] = evaluate(&evaluator, term_argument(terms, term, j));
        const struct model_entry *entry =
            model_find(model, term_function(terms, term), arguments, arity);
        functional = !entry || entry->value == values[i];
        model_set(model, term_function(terms, term), arguments, arity, values[i]);
    }
    evaluator_free(&evaluator);
    return functional;
}

/* Counts up through the assignments that use the values of a sort in order of first use. */
static bool next_values(const struct terms *terms, const term_array *applications,
                        value_id *values) {
    for (uint32_t i = applications->count; i-- > 0;) {
        value_id highest = term_is_bool(terms, applications->items[i]) ? 1 : 0;
        for (uint32_t j = 0; j < i && !term_is_bool(terms, applications->items[i]); j++)
            if (!term_is_bool(terms, applications->items[j]) && values[j] >= highest)
                highest = values[j] + 1;
        if (values[i]++ < highest)
            return true;
        values[i] = 0;
    }
    return false;
}

bool is_satisfiable_by_enumeration(const struct terms *terms, const term_id *formulas,
                                   size_t count) {
    struct walk walk = {0};
    walk_visit_all(&walk, terms, formulas, count);
    term_array applications = {0};
    ARRAY_EACH (const term_id, term, walk.order)
        if (term_is_application(terms, *term))
            ARRAY_PUSH(applications, *term);
    value_id *values = memory_allocate(applications.count, sizeof *values);
    struct model model = {0};
    bool satisfied = false;
    do {
        model_clear(&model);
        satisfied = build_model(terms, &applications, values, &model) &&
                    model_satisfies(&model, terms, formulas, count);
    } while (!satisfied && next_values(terms, &applications, values));
    model_free(&model);
    free(values);
    ARRAY_FREE(applications);
    walk_free(&walk);
    return satisfied;
}
