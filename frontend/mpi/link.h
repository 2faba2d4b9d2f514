/* The link between rank 0 and the other ranks: all that this program uses of MPI.
 *
 * A frame is a kind and a message. Frames between two ranks keep their order, and sending one never
 * waits. While a rank is busy, a background thread receives its frames and tells its peers that it
 * is alive. A peer that falls silent, or a frame that its handler rejects, ends the process with an
 * error, and the silence of that process then ends the others. */
#ifndef FRONTEND_MPI_LINK_H
#define FRONTEND_MPI_LINK_H

#include "transport/message.h"

enum {
    COORDINATOR_RANK = 0
};

struct link;

struct frame {
    uint32_t peer, kind;
    struct message message;
};

/* Runs with the lock held, in either thread, and may take the message. False rejects the frame. */
struct frame_handler {
    bool (*handle)(void *state, struct frame *frame);
    void *state;
};

/* Starts MPI. Frames wait until there is a handler. */
struct link *link_open(int *argc, char ***argv);

/* Waits until the peers close too, and ends MPI. */
void link_close(struct link *link);

uint32_t link_rank(const struct link *link);
uint32_t link_size(const struct link *link);

/* The lock guards MPI, and whatever the handler touches. */
void link_lock(struct link *link);
void link_unlock(struct link *link);

/* The rest need the lock. */

void link_listen(struct link *link, struct frame_handler handler);

/* Takes the message over, and leaves it empty. */
void link_send(struct link *link, uint32_t peer, uint32_t kind, struct message *message);

/* Handles the frames that have come. If there are none, it pauses for at most a millisecond. */
void link_poll(struct link *link);

bool link_peer_has_closed(const struct link *link, uint32_t peer);

#endif
