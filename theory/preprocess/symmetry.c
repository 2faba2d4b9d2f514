/* Breaks the symmetry of a finite domain's interchangeable constants.
 *
 * Constants are interchangeable if permuting them gives the same formula (Déharbe, Fontaine, Merz
 * and Woltzenlogel Paleo, "Exploiting Symmetry in SMT Problems"). A swap and a cycle generate all
 * permutations, so two checks do for a set.
 *
 * The least-number rule then numbers them c0, c1, ... and goes through the guarded terms, those
 * with the lowest constants in them first. If a term's value is a constant that neither it nor an
 * earlier term has, as an argument or as a value, any model can be permuted to make that the least
 * such constant, and nothing earlier changes. This needs the constants to be distinct. */
#include "finite/domains.h"
#include "preprocess/passes.h"
#include "preprocess/permutation.h"
#include "term/rewrite.h"

enum {
    MOST_ORDERED_TERMS = 128,
    /* Many constants that are nearly alike would take a quadratic number of checks. */
    MOST_TRAVERSALS = 100
};

/* Moves to the front of the candidates those that are interchangeable with the first, and returns
 * how many they are. Constants with different numbers of uses cannot be. */
static uint32_t gather_class(struct preprocessor *preprocessor, struct permuter *permuter,
                             term_id *candidates, uint32_t count) {
    uint32_t alike = 1;
    for (uint32_t i = 1; i < count; i++) {
        const term_id candidate = candidates[i];
        if (parents_of(preprocessor, candidate) == parents_of(preprocessor, candidates[0])) {
            candidates[i] = candidates[alike];
            candidates[alike++] = candidate;
        }
    }
    if (alike > 2 && is_invariant_under_cycle(permuter, candidates, 2) &&
        is_invariant_under_cycle(permuter, candidates, alike))
        return alike;
    uint32_t size = 1;
    for (uint32_t i = 1; i < alike; i++) {
        const term_id candidate = candidates[i];
        if (is_invariant_under_cycle(permuter, (term_id[]){candidates[0], candidate}, 2)) {
            candidates[i] = candidates[size];
            candidates[size++] = candidate;
        }
    }
    return size;
}

/* By place in the census: how many of the constants, in their order, it takes to cover a term's. */
static word_array rank_terms(const struct preprocessor *preprocessor, const term_id *constants,
                             uint32_t count) {
    const struct walk *subterms = &preprocessor->subterms;
    word_array ranks = {0};
    ARRAY_EXTEND(ranks, subterms->order.count, 0);
    for (uint32_t i = 0; i < count; i++)
        ranks.items[walk_position(subterms, constants[i])] = i + 1;
    for (uint32_t place = 0; place < subterms->order.count; place++) {
        const term_id term = subterms->order.items[place];
        for (uint32_t i = 0; i < term_arity(preprocessor->terms, term); i++) {
            const uint32_t rank =
                ranks.items[walk_position(subterms, term_argument(preprocessor->terms, term, i))];
            ranks.items[place] = rank > ranks.items[place] ? rank : ranks.items[place];
        }
    }
    return ranks;
}

struct ordered_term {
    term_id term;
    uint32_t rank, arity, uses;
};

static int compare_terms(const void *left, const void *right) {
    const struct ordered_term *a = left;
    const struct ordered_term *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    if (a->arity != b->arity)
        return a->arity < b->arity ? -1 : 1;
    if (a->uses != b->uses)
        return a->uses > b->uses ? -1 : 1;
    return a->term < b->term ? -1 : 1;
}

/* The term at `place` is the constant `next` only if an earlier term is the one before it. */
static term_id precedence(struct preprocessor *preprocessor, const struct ordered_term *order,
                          uint32_t place, term_id previous, term_id next) {
    struct terms *terms = preprocessor->terms;
    term_array *clause = &preprocessor->arguments;
    clause->count = 0;
    ARRAY_PUSH(*clause, term_not(make_equal(terms, order[place].term, next)));
    for (uint32_t earlier = 0; earlier < place; earlier++)
        ARRAY_PUSH(*clause, make_equal(terms, order[earlier].term, previous));
    return make_or(terms, clause->items, clause->count);
}

static void apply_least_number_rule(struct preprocessor *preprocessor, const term_array *guarded,
                                    const term_id *constants, uint32_t count,
                                    term_array *formulas) {
    word_array ranks = rank_terms(preprocessor, constants, count);
    struct ordered_term *order = memory_allocate(guarded->count, sizeof *order);
    for (uint32_t i = 0; i < guarded->count; i++) {
        const term_id term = guarded->items[i];
        order[i] = (struct ordered_term){
            term, ranks.items[walk_position(&preprocessor->subterms, term)],
            term_arity(preprocessor->terms, term), parents_of(preprocessor, term)};
    }
    qsort(order, guarded->count, sizeof *order, compare_terms);
    for (uint32_t place = 0; place < guarded->count && place < MOST_ORDERED_TERMS; place++)
        for (uint32_t next = order[place].rank + 1; next < count; next++)
            ARRAY_PUSH(*formulas, precedence(preprocessor, order, place, constants[next - 1],
                                             constants[next]));
    free(order);
    ARRAY_FREE(ranks);
}

/* What is added for one class may spoil the symmetry of the next, so each is checked against the
 * formulas as they then are. */
static void break_domain(struct preprocessor *preprocessor, struct domain *domain,
                         term_array *formulas, uint64_t *effort_left) {
    struct permuter permuter = {0};
    bool current = false;
    term_id *left = domain->elements.items;
    for (uint32_t count = domain->elements.count, size = 0; count > 1 && *effort_left > 0;
         left += size, count -= size) {
        if (!current) {
            take_census(preprocessor, formulas);
            permuter_free(&permuter);
            permuter_init(&permuter, preprocessor->terms, formulas, effort_left);
            *effort_left -= *effort_left < preprocessor->parents.count
                                ? *effort_left
                                : preprocessor->parents.count;
        }
        size = gather_class(preprocessor, &permuter, left, count);
        current = size == 1;
        if (size > 1) {
            preprocessor->context->statistics->symmetric_constants += size;
            apply_least_number_rule(preprocessor, &domain->guarded, left, size, formulas);
            preprocessor->census_is_current = false;
        }
    }
    permuter_free(&permuter);
}

bool break_symmetry(struct preprocessor *preprocessor, term_array *formulas) {
    const uint32_t count = formulas->count;
    struct domains domains = {0};
    domains_find(&domains, preprocessor->terms, formulas->items, count);
    uint64_t effort_left = (uint64_t)MOST_TRAVERSALS * terms_count(preprocessor->terms);
    ARRAY_EACH (struct domain, domain, domains.all)
        break_domain(preprocessor, domain, formulas, &effort_left);
    domains_free(&domains);
    return formulas->count > count;
}
