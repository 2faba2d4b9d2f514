/* Which solver searches which node, and when a node is split.
 *
 * A solver that leaves its node open after a slice proposes a partition of it. The root takes its
 * proposals at once. A part keeps the latest, and takes it when a solver would otherwise have no
 * node to itself, or when the part has outlasted its patience. */
#include "partition/partition.h"

#include "partition/shape.h"
#include "partition/tree.h"
#include "portfolio/team.h"

#include <inttypes.h>

enum {
    PATIENCE = 16 /* slices */
};

struct effort {
    uint32_t solvers, slices;
    struct term_lists proposal;
};

struct search {
    struct team team;
    struct tree tree;
    struct shape shape;
    word_array nodes;             /* by solver: what it is searching, or NODE_NONE */
    ARRAY(struct effort) efforts; /* by node */
    term_array cube;
};

static struct effort *effort_on(const struct search *search, node_id node) {
    return &search->efforts.items[node];
}

static bool may_split(const struct search *search, node_id id) {
    const struct and_node *node = tree_node(&search->tree, id);
    if (node->is_refuted)
        return false;
    return id == NODE_ROOT ? node->splits < search->shape.root_splits
                           : search->shape.splits_parts && node->splits == 0;
}

static void take_proposal(struct search *search, node_id node) {
    tree_split(&search->tree, node, &effort_on(search, node)->proposal);
    lists_free(&effort_on(search, node)->proposal);
    ARRAY_EXTEND(search->efforts, search->tree.and_nodes.count, 0);
    struct statistics *statistics = search->team.problem->context->statistics;
    statistics->splits++;
    const uint32_t depth = tree_node(&search->tree, node)->depth + 1;
    if (statistics->split_depth < depth)
        statistics->split_depth = depth;
}

/* Of the least crowded leaves the newest, which is nearest to what was just searched. */
static node_id loneliest_leaf(const struct search *search) {
    node_id best = NODE_NONE;
    ARRAY_EACH (const node_id, leaf, search->tree.leaves)
        if (best == NODE_NONE ||
            effort_on(search, *leaf)->solvers <= effort_on(search, best)->solvers)
            best = *leaf;
    return best;
}

/* The tree grows breadth first, since the shallowest leaf is likely the largest. */
static bool split_shallowest_leaf(struct search *search) {
    const struct tree *tree = &search->tree;
    node_id best = NODE_NONE;
    ARRAY_EACH (const node_id, leaf, tree->leaves)
        if (lists_count(&effort_on(search, *leaf)->proposal) &&
            (best == NODE_NONE || tree_node(tree, *leaf)->depth < tree_node(tree, best)->depth))
            best = *leaf;
    if (best != NODE_NONE)
        take_proposal(search, best);
    return best != NODE_NONE;
}

static bool is_free_leaf(const struct search *search, node_id id) {
    const struct and_node *node = tree_node(&search->tree, id);
    return !node->is_refuted && !node->splits && !effort_on(search, id)->solvers;
}

/* A solver keeps to its node if it can, since what it has learnt is about that node. */
static node_id choose_node(struct search *search, uint32_t solver, node_id last) {
    if (may_split(search, NODE_ROOT) || (solver == 0 && search->shape.guards_root))
        return NODE_ROOT;
    if (last != NODE_NONE && is_free_leaf(search, last))
        return last;
    node_id leaf = loneliest_leaf(search);
    if (!is_free_leaf(search, leaf) && split_shallowest_leaf(search))
        leaf = loneliest_leaf(search);
    return is_free_leaf(search, leaf) || search->shape.shares_nodes ? leaf : NODE_NONE;
}

static void assign(struct search *search, uint32_t solver, node_id last) {
    const node_id node = search->nodes.items[solver] = choose_node(search, solver, last);
    if (node == NODE_NONE)
        return;
    effort_on(search, node)->solvers++;
    tree_cube(&search->tree, node, &search->cube);
    team_assign(&search->team, solver, TERM_LIST_OF(search->cube),
                may_split(search, node) ? search->shape.ways : 0);
}

static void assign_idle_solvers(struct search *search) {
    for (uint32_t solver = 0; solver < search->nodes.count; solver++)
        if (search->nodes.items[solver] == NODE_NONE)
            assign(search, solver, NODE_NONE);
}

static void note_refutation(struct search *search, node_id node, uint32_t needed) {
    const struct context *context = search->team.problem->context;
    context->statistics->parts_refuted++;
    tree_refute(&search->tree, node, needed);
    for (uint32_t solver = 0; solver < search->nodes.count; solver++) {
        const node_id searched = search->nodes.items[solver];
        if (searched != NODE_NONE && tree_node(&search->tree, searched)->is_refuted)
            team_recall(&search->team, solver);
    }
}

static void note_proposal(struct search *search, node_id node, const struct term_lists *partition) {
    struct effort *effort = effort_on(search, node);
    effort->slices++;
    if (!lists_count(partition) || !may_split(search, node))
        return;
    lists_clear(&effort->proposal);
    for (uint32_t i = 0; i < lists_count(partition); i++)
        lists_add(&effort->proposal, lists_get(partition, i));
    if (node == NODE_ROOT || effort->slices >= PATIENCE)
        take_proposal(search, node);
}

static void take_report(struct search *search, const struct report *report) {
    const node_id node = search->nodes.items[report->member];
    search->nodes.items[report->member] = NODE_NONE;
    effort_on(search, node)->solvers--;
    if (report->is_refuted)
        note_refutation(search, node, report->needed);
    else
        note_proposal(search, node, &report->partition);

    if (tree_node(&search->tree, NODE_ROOT)->is_refuted) {
        search->team.answer = ANSWER_UNSAT;
        return;
    }
    assign(search, report->member, node);
    assign_idle_solvers(search);
}

enum answer partition_solve(const struct problem *problem) {
    struct search search = {0};
    team_begin(&search.team, problem, DIVERSE_SEEDS);
    tree_init(&search.tree);
    search.shape = shape_for(problem->context->options, search.team.members.count);
    ARRAY_EXTEND(search.nodes, search.team.members.count, 0xff);
    ARRAY_EXTEND(search.efforts, 1, 0);

    assign_idle_solvers(&search);
    for (const struct report *report; (report = team_await(&search.team));)
        take_report(&search, report);

    if (problem->context->options->verbose)
        context_log(problem->context, "partition: %" PRIu32 " and-nodes, %" PRIu32 " or-nodes",
                    search.tree.and_nodes.count, search.tree.or_nodes.count);
    ARRAY_EACH (struct effort, effort, search.efforts)
        lists_free(&effort->proposal);
    ARRAY_FREE(search.efforts);
    ARRAY_FREE(search.nodes);
    ARRAY_FREE(search.cube);
    tree_free(&search.tree);
    return team_end(&search.team);
}
