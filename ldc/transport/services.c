#include "transport/service.h"

const struct service *const solver_services[SERVICE_COUNT] = {
    [SERVICE_PART] = NULL,
    [SERVICE_SEARCH] = NULL,
};
