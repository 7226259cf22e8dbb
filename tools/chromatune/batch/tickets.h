/* Sharing a batch among the ranks of chromatune-mpi. Every rank has the same plan, and makes the
 * runs for which it gets a ticket. The dealer is at the other end of two pipes: it reads an
 * int64_t, which is the least ticket wanted or CT_AWAIT_RANKS, and answers with one. Without a
 * dealer, this process gets every ticket. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { CT_AWAIT_RANKS = -1 };

void ct_tickets_adopt(int to_dealer, int from_dealer, bool is_first_rank);

/* A number of at least `least` that no other rank gets. INT64_MAX if the dealer is gone. */
int64_t ct_ticket_take(int64_t least);

/* Whether this is the process that speaks to the user. */
bool ct_tickets_is_first(void);

/* For the first rank: returns once the others have made their runs. */
void ct_tickets_await_ranks(void);
