/* The forest has one path between two nodes, and that path is as old as their equality. So it is
 * within every limit under which they are equal at all, and the limits need no test. */
#include "explain/explain_kruskal.h"

static uint32_t fresh_stamp(struct kruskal *kruskal) {
    if (++kruskal->stamp == 0) {
        kruskal->stamps.count = 0;
        kruskal->stamp = 1;
    }
    ARRAY_EXTEND(kruskal->stamps, kruskal->graph->forest.count, 0);
    return kruskal->stamp;
}

/* Climbs from both nodes in turn, so that the cost follows the path and not the tree's depth. */
static node_id nearest_common_ancestor(struct kruskal *kruskal, node_id climber, node_id other) {
    const uint32_t stamp = fresh_stamp(kruskal);
    const struct forest_link *forest = kruskal->graph->forest.items;
    uint32_t *stamps = kruskal->stamps.items;
    while (stamps[climber] != stamp) {
        stamps[climber] = stamp;
        const node_id parent = forest[climber].parent;
        if (parent == NODE_NONE) {
            climber = other;
            other = NODE_NONE;
        } else if (other == NODE_NONE) {
            climber = parent;
        } else {
            climber = other;
            other = parent;
        }
        assert(climber != NODE_NONE);
    }
    return climber;
}

static struct explanation_step step_over(const struct equality_graph *graph, edge_id edge,
                                         node_id from, node_id to) {
    return (struct explanation_step){from, to, graph->edges.items[edge].literal, edge, 0};
}

void kruskal_find(void *state, struct explanation *tree, struct explanation_path goal) {
    struct kruskal *kruskal = state;
    const struct equality_graph *graph = kruskal->graph;
    const struct forest_link *forest = graph->forest.items;
    const node_id ancestor = nearest_common_ancestor(kruskal, goal.from, goal.to);

    for (node_id node = goal.from; node != ancestor; node = forest[node].parent)
        ARRAY_PUSH(tree->steps, step_over(graph, forest[node].edge, node, forest[node].parent));

    uint32_t end = tree->steps.count;
    for (node_id node = goal.to; node != ancestor; node = forest[node].parent)
        end++;
    ARRAY_RESERVE(tree->steps, end);
    tree->steps.count = end;
    for (node_id node = goal.to; node != ancestor; node = forest[node].parent)
        tree->steps.items[--end] = step_over(graph, forest[node].edge, forest[node].parent, node);
}

void kruskal_free(struct kruskal *kruskal) {
    ARRAY_FREE(kruskal->stamps);
}
