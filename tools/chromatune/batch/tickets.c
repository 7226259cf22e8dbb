#include "tools/chromatune/batch/tickets.h"

#include <unistd.h>

static struct {
    int to, from;
    bool is_first_rank;
} dealer = {-1, -1, true};

void ct_tickets_adopt(int to_dealer, int from_dealer, bool is_first_rank) {
    dealer.to = to_dealer;
    dealer.from = from_dealer;
    dealer.is_first_rank = is_first_rank;
}

static int64_t ask(int64_t question) {
    int64_t answer = 0;
    return write(dealer.to, &question, sizeof question) == sizeof question &&
                   read(dealer.from, &answer, sizeof answer) == sizeof answer
               ? answer
               : INT64_MAX;
}

int64_t ct_ticket_take(int64_t least) {
    return dealer.to >= 0 ? ask(least) : least;
}

bool ct_tickets_is_first(void) {
    return dealer.is_first_rank;
}

void ct_tickets_await_ranks(void) {
    if (dealer.to >= 0) {
        ask(CT_AWAIT_RANKS);
    }
}
