#include "cli/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

void streams_shield_output(struct streams *streams) {
    if (streams->output != STDOUT_FILENO)
        return;
    const int copy = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy < 0)
        return;
    streams->output = copy;
    const int sink = open("/dev/null", O_WRONLY | O_CLOEXEC);
    dup2(sink >= 0 ? sink : STDERR_FILENO, STDOUT_FILENO);
    if (sink >= 0)
        close(sink);
}

bool streams_write(void *streams, euf_ldc_stream stream, const char *text, size_t length) {
    const int descriptor =
        stream == EUF_LDC_STDOUT ? ((const struct streams *)streams)->output : STDERR_FILENO;
    while (length > 0) {
        const ssize_t written = write(descriptor, text, length);
        if (written >= 0) {
            text += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) { /* Some clients hand over a pipe that does not block. */
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}
