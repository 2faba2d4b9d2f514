/* The frames of the transport over MPI.
 *
 * Rank 0 coordinates, and endpoint e lives on rank 1 + e mod (ranks - 1). A rank joins a session
 * with its first request. A request or a reply comes first in its frame, so that it need
 * not move. */
#ifndef FRONTEND_MPI_PROTOCOL_H
#define FRONTEND_MPI_PROTOCOL_H

#include "link.h"
#include "transport/transport.h"

enum frame_kind {
    /* From rank 0. */
    FRAME_BEGIN,   /* the build's fingerprint, the options */
    FRAME_REQUEST, /* the request, the endpoint, its service */
    FRAME_CANCEL,  /* the endpoint */
    FRAME_END,

    /* To rank 0. */
    FRAME_REPLY,   /* the reply, the endpoint, the work (two words) */
    FRAME_LOG,     /* a line */
    FRAME_STOPPED, /* the reason, and the text of a fault */
    FRAME_ENDED,   /* statistics; the rank's last frame of a session */
};

enum {
    REQUEST_TRAILER = 2,
    REPLY_TRAILER = 3,
    LOG_LINE_SIZE = 4096
};

/* Tells apart builds whose messages may not mean the same. */
static inline uint32_t build_fingerprint(void) {
    uint32_t hash = hash_pair(sizeof(struct options), sizeof(struct statistics));
    for (const char *c = EUF_LDC_VERSION; *c; c++)
        hash = hash_add(hash, (unsigned char)*c);
    return hash;
}

/* Cuts the last words off a message, and returns a reader of them. */
static inline struct reader cut_trailer(struct message *message, uint32_t length) {
    if (message->words.count < length)
        return (struct reader){.failed = true};
    message->words.count -= length;
    return (struct reader){.words = message->words.items + message->words.count, .count = length};
}

/* For rank 0, if there are others. The link outlives the transport. */
struct transport *mpi_transport_new(struct link *link);

/* For every other rank: serves until rank 0 closes the link. */
void mpi_serve(struct link *link, const struct service *const *services);

#endif
