/* A forked copy of this process that runs foreign code, and talks to its parent over a socket.
 *
 * Whatever the code does to global state or standard output stays in the child, and the parent can
 * end it at any moment. A child whose parent has gone ends too. */
#ifndef CORE_SAT_IPASIR_CHILD_H
#define CORE_SAT_IPASIR_CHILD_H

#include "run/stop.h"

#include <stddef.h>
#include <sys/types.h>

struct child {
    pid_t pid; /* 0 unless it runs */
    int socket;
};

/* The child calls task(argument, its end of the socket) and exits. Its output goes to standard
 * error if `heard`, and otherwise nowhere. On failure this returns false and leaves errno set. */
bool child_start(struct child *child, void (*task)(void *argument, int socket), void *argument,
                 bool heard);

/* Ends the child, if it runs, and returns its status as waitpid gives it. */
int child_end(struct child *child);

/* Closes the input of a child that is waiting for it, and gives it a moment to end by itself. */
void child_dismiss(struct child *child);

/* Writes how a child with this status ended, such as "was killed by signal 11". */
void child_describe_end(int status, char *text, size_t size);

/* These return false if the other end has gone. Receiving also gives up on a stop. */
bool socket_send(int socket, const void *bytes, size_t count);
bool socket_receive(int socket, void *bytes, size_t count, struct stop *stop);

#endif
