#include "sat/ipasir/child.h"

#include "container/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CHILD_SOCKET = STDERR_FILENO + 1,
    POLL_MILLISECONDS = 10,
    FAREWELL_MILLISECONDS = 200
};

struct assignment {
    void (*task)(void *argument, int socket);
    void *argument;
};

static void exit_if_orphaned(int signal_number) {
    (void)signal_number;
    const int saved = errno;
    struct pollfd parent = {.fd = CHILD_SOCKET};
    if (poll(&parent, 1, 0) > 0)
        _exit(EXIT_SUCCESS);
    errno = saved;
}

/* The socket signals its own hang-up, so even a solver that never returns notices. */
static void watch_parent(void) {
    struct sigaction action = {.sa_handler = exit_if_orphaned, .sa_flags = SA_RESTART};
    sigaction(SIGIO, &action, NULL);
    sigemptyset(&action.sa_mask);
    sigprocmask(SIG_SETMASK, &action.sa_mask, NULL);
    fcntl(CHILD_SOCKET, F_SETOWN, getpid());
    fcntl(CHILD_SOCKET, F_SETFL, O_ASYNC);
    exit_if_orphaned(SIGIO);
}

static void drop_inherited_files(int socket, bool heard) {
    dup2(socket, CHILD_SOCKET);
    if (close_range(CHILD_SOCKET + 1, UINT_MAX, 0) != 0)
        for (long file = sysconf(_SC_OPEN_MAX); file-- > CHILD_SOCKET + 1;)
            close((int)file);
    const int nowhere = open("/dev/null", O_RDWR);
    dup2(nowhere, STDIN_FILENO);
    if (!heard)
        dup2(nowhere, STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    __fpurge(stdout);
}

static void run_assignment(void *state) {
    const struct assignment *assignment = state;
    assignment->task(assignment->argument, CHILD_SOCKET);
}

_Noreturn static void live_as_child(struct assignment assignment, int socket, bool heard) {
    drop_inherited_files(socket, heard);
    /* A terminal sends this to both processes, and what it means is for the parent to say. */
    (void)signal(SIGINT, SIG_IGN);
    (void)signal(SIGTERM, SIG_DFL);
    watch_parent();
    const bool finished = memory_guarded(run_assignment, &assignment);
    (void)fflush(stdout);
    _exit(finished ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* A thousand parts are a thousand children, which the usual soft limit does not allow. */
static bool open_socket_pair(int ends[2]) {
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0)
        return true;
    struct rlimit files;
    if (errno != EMFILE || getrlimit(RLIMIT_NOFILE, &files) != 0)
        return false;
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
}

bool child_start(struct child *child, void (*task)(void *argument, int socket), void *argument,
                 bool heard) {
    int ends[2];
    if (!open_socket_pair(ends))
        return false;
    const pid_t pid = fork();
    if (pid == 0)
        live_as_child((struct assignment){task, argument}, ends[1], heard);
    const int fork_error = errno;
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        errno = fork_error;
        return false;
    }
    *child = (struct child){pid, ends[0]};
    return true;
}

void child_dismiss(struct child *child) {
    if (child->pid && shutdown(child->socket, SHUT_WR) == 0)
        poll(&(struct pollfd){.fd = child->socket}, 1, FAREWELL_MILLISECONDS);
    child_end(child);
}

int child_end(struct child *child) {
    int status = 0;
    if (!child->pid)
        return status;
    if (waitpid(child->pid, &status, WNOHANG) == 0) {
        kill(child->pid, SIGKILL);
        while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR)
            continue;
    }
    close(child->socket);
    child->pid = 0;
    return status;
}

void child_describe_end(int status, char *text, size_t size) {
    if (WIFSIGNALED(status))
        (void)snprintf(text, size, "was killed by signal %d", WTERMSIG(status));
    else
        (void)snprintf(text, size, "exited with status %d", WEXITSTATUS(status));
}

bool socket_send(int socket, const void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        const ssize_t sent = send(socket, (const char *)bytes + done, count - done, MSG_NOSIGNAL);
        if (sent > 0)
            done += (size_t)sent;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static bool await_input(int socket, struct stop *stop) {
    struct pollfd input = {.fd = socket, .events = POLLIN};
    while (poll(&input, 1, POLL_MILLISECONDS) <= 0)
        if (stop_requested(stop))
            return false;
    return true;
}

bool socket_receive(int socket, void *bytes, size_t count, struct stop *stop) {
    for (size_t done = 0; done < count;) {
        if (stop && !await_input(socket, stop))
            return false;
        const ssize_t received = recv(socket, (char *)bytes + done, count - done, 0);
        if (received > 0)
            done += (size_t)received;
        else if (received == 0 || errno != EINTR)
            return false;
    }
    return true;
}
