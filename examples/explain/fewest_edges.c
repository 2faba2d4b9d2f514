/* An explanation plug-in that picks a path with the fewest edges, by breadth-first search.
 *
 *     cc -O2 -shared -fPIC -Iinclude examples/explain/fewest_edges.c -o fewest_edges.so
 *     build/euf-ldc --explain ./fewest_edges.so problem.smt2
 */
#include <euf_ldc/explain.h>

#include <stdlib.h>

struct visit {
    bool is_reached;
    struct euf_ldc_edge onward; /* the next edge on the way to the goal */
};

/* Edges are undirected. Searching from the goal leaves a trail that reads forwards. */
static void search_from(const struct euf_ldc_graph *graph, uint32_t goal, uint32_t start,
                        struct visit *visits, uint32_t *queue) {
    size_t head = 0, tail = 0;
    queue[tail++] = goal;
    visits[goal].is_reached = true;
    while (head < tail && !visits[start].is_reached) {
        const struct euf_ldc_edge *edges = NULL;
        const size_t count = graph->edges(graph, queue[head++], &edges);
        for (size_t i = 0; i < count; i++) {
            struct euf_ldc_edge back = edges[i];
            back.from = edges[i].to;
            back.to = edges[i].from;
            if (!visits[back.from].is_reached) {
                visits[back.from] = (struct visit){true, back};
                queue[tail++] = back.from;
            }
        }
    }
}

static void find_path(void *state, const struct euf_ldc_graph *graph, uint32_t from, uint32_t to) {
    (void)state;
    struct visit *visits = calloc(graph->node_count, sizeof *visits);
    uint32_t *queue = malloc(graph->node_count * sizeof *queue);
    if (visits && queue) {
        search_from(graph, to, from, visits, queue);
        for (uint32_t node = from; node != to; node = visits[node].onward.to)
            graph->follow(graph, visits[node].onward);
    }
    free(visits);
    free(queue);
}

const struct euf_ldc_heuristic euf_ldc_plugin = {
    .version = EUF_LDC_EXPLAIN_VERSION,
    .find_path = find_path,
};
