#include "cli/program.h"

#include <unistd.h>

/* Most runs take a millisecond or two, and freeing would add to that. Nothing is left to flush. */
int main(int argc, char **argv) {
    euf_ldc *solver = euf_ldc_new();
    const int status = run_program(solver, argc, argv);
#if defined NDEBUG && !defined __SANITIZE_ADDRESS__
    _exit(status);
#else
    euf_ldc_free(solver);
    return status;
#endif
}
