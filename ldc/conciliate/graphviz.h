/* Draws a decomposition: a box for each part, joined to the shared symbols that it has. */
#ifndef LDC_CONCILIATE_GRAPHVIZ_H
#define LDC_CONCILIATE_GRAPHVIZ_H

#include "conciliate/conciliation.h"

/* Writes the file that the option `decomposition-graph` names, if any. False after a fault. */
bool write_graphviz(const struct conciliation *conciliation);

#endif
