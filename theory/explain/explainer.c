#include "explain/explainer.h"

#include "explain/explain_kruskal.h"

struct explainer {
    const struct euf *euf;
    struct kruskal kruskal;
    struct explanation tree;
};

struct explainer *explainer_new(struct euf *euf) {
    const char *name = euf->context->options->explain;
    if (strcmp(name, "kruskal") != 0) {
        stop_with_fault(euf->context->stop, "unknown explanation heuristic '%s'", name);
        return NULL;
    }
    struct explainer *explainer = NEW(struct explainer);
    explainer->euf = euf;
    explainer->kruskal.graph = &euf->equality_graph;
    return explainer;
}

void explainer_free(struct explainer *explainer) {
    if (!explainer)
        return;
    kruskal_free(&explainer->kruskal);
    explanation_free(&explainer->tree);
    free(explainer);
}

void explainer_explain(struct explainer *explainer, const struct node_pair *goals, size_t count,
                       edge_id limit, bool conflict, literal_array *reasons) {
    (void)conflict;
    const struct path_finder finder = {&explainer->kruskal, kruskal_find};
    explanation_build(&explainer->tree, &explainer->euf->nodes, finder, goals, count, limit);
    explanation_literals(&explainer->tree, reasons);
}

const struct explanation *explainer_tree(const struct explainer *explainer) {
    return &explainer->tree;
}
