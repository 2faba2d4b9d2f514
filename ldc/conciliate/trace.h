/* With the option `trace-rounds`, logs the steps of a run in the manner of Table 2 of Cheng et al.:
 * a number, the round, the operation and its output. Otherwise these do nothing. */
#ifndef LDC_CONCILIATE_TRACE_H
#define LDC_CONCILIATE_TRACE_H

#include "conciliate/conciliation.h"

void trace_step(struct conciliation *conciliation, const char *operation, const char *output);
void trace_part(struct conciliation *conciliation, const char *operation,
                const struct part_view *part, const char *output);

void trace_decomposition(struct conciliation *conciliation);
void trace_interpretation(struct conciliation *conciliation, const char *operation,
                          enum answer answer);
void trace_formulation(struct conciliation *conciliation, const struct part_view *part);
void trace_reply(struct conciliation *conciliation, enum part_request kind,
                 const struct part_view *part, enum answer answer, const term_array *interpolants);
void trace_answer(struct conciliation *conciliation, enum answer answer);

#endif
