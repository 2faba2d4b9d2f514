/* The methods behind interpolator_interpolant. */
#ifndef THEORY_INTERPOLATION_METHODS_H
#define THEORY_INTERPOLATION_METHODS_H

#include "interpolation/interpolator.h"

term_id interpolate_core(struct interpolator *interpolator);
term_id interpolate_explanation(struct interpolator *interpolator);

/* McMillan's system, its dual, and that of Huang, Krajicek and Pudlak. */
term_id interpolate_resolution(struct interpolator *interpolator);

#endif
