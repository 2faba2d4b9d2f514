/* Search-space partitioning: a team of searchers on one parallelization tree, whose shape makes it
 * plain, safe, repeated or iterative (Hyvärinen and Wintersteiger, sections 3.4 and 3.6). */
#ifndef LDC_PARTITION_PARTITION_H
#define LDC_PARTITION_PARTITION_H

#include "problem.h"

struct head_start;

enum answer partition_solve(const struct problem *problem);

/* The same, with a worker that has begun already. It is fit only to be freed afterwards. */
enum answer partition_take_over(const struct problem *problem, struct head_start *head_start);

#endif
