/* The four ways of partitioning, as settings of one tree. */
#ifndef LDC_PARTITION_SHAPE_H
#define LDC_PARTITION_SHAPE_H

#include "options/options.h"

/* In the order of the option. */
enum partitioning {
    PARTITIONING_ITERATIVE,
    PARTITIONING_PLAIN,
    PARTITIONING_SAFE,
    PARTITIONING_REPEATED
};

struct shape {
    uint32_t ways;        /* the parts of an or-node */
    uint32_t root_splits; /* the or-nodes of the root */
    bool shares_nodes;    /* several solvers may search one part */
    bool splits_parts;    /* a part is split in its turn */
    bool guards_root;     /* one solver stays on the whole formula */
};

struct shape shape_for(const struct options *options, uint32_t solvers);

#endif
