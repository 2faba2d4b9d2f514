#include "run/shared_library.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool is_library_path(const char *name) {
    return strchr(name, '/') || strstr(name, ".so");
}

void *shared_library_open(const char *path, const char *purpose, char *error, size_t error_size) {
    char local[PATH_MAX];
    if (!strchr(path, '/') && access(path, F_OK) == 0) {
        (void)snprintf(local, sizeof local, "./%s", path);
        path = local;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        const char *reason = dlerror();
        if (strstr(reason, path))
            (void)snprintf(error, error_size, "cannot load the %s: %s", purpose, reason);
        else
            (void)snprintf(error, error_size, "cannot load the %s: %s: %s", purpose, path, reason);
    }
    return library;
}
