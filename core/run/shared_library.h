/* Code that the user names at run time. A library stays loaded until the process ends. */
#ifndef CORE_RUN_SHARED_LIBRARY_H
#define CORE_RUN_SHARED_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

/* Tells a library from the name of something built in. */
bool is_library_path(const char *name);

/* A handle for dlsym. A bare file name is tried in the working directory, then on the loader's
 * path. On failure this writes a reason that names the file, and returns NULL. */
void *shared_library_open(const char *path, const char *purpose, char *error, size_t error_size);

#endif
