/* How the workers of a team differ. */
#ifndef LDC_PORTFOLIO_DIVERSITY_H
#define LDC_PORTFOLIO_DIVERSITY_H

#include "options/options.h"

struct profile {
    struct options options;
    bool eager;
};

enum diversity {
    DIVERSE_SEEDS,  /* for workers that divide the search: each should be the best there is */
    DIVERSE_METHODS /* also back ends, encodings, explanations and phases */
};

/* Worker 0 is the sequential solver. No worker changes an option that differs from its default,
 * but for the seed. */
void profile_choose(struct profile *profile, const struct options *options,
                    enum diversity diversity, uint32_t worker);

#endif
