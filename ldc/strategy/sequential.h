/* One worker, on the calling thread and in the problem's own store. */
#ifndef LDC_STRATEGY_SEQUENTIAL_H
#define LDC_STRATEGY_SEQUENTIAL_H

#include "problem.h"

enum answer sequential_solve(const struct problem *problem);

#endif
