#include "portfolio/searcher.h"

const struct service *const solver_services[SERVICE_COUNT] = {
    [SERVICE_PART] = NULL,
    [SERVICE_SEARCH] = &searcher_service,
};
