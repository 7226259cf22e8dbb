/* Everything that passes between workers. Within a process a parcel is read where it lies. */
#include "team/state.h"

#include <stdlib.h>
#include <string.h>

bool ct_buffer_reserve(ct_buffer *buffer, size_t bytes) {
    if (bytes > buffer->capacity) {
        free(buffer->data);
        buffer->data = malloc(bytes + bytes / 2);
        buffer->capacity = buffer->data != NULL ? bytes + bytes / 2 : 0;
    }
    return bytes <= buffer->capacity;
}

void ct_team_share_reports(ct_team *team) {
    if (team->ranks != NULL) {
        for (int32_t rank = 0; rank <= team->ranks->count; rank++) {
            team->offsets[rank] = (size_t)ct_team_first_of(team, rank) * sizeof(ct_report);
        }
        team->ranks->share(team->ranks, team->reports, team->offsets, ct_team_stop(team));
    }
}

const int32_t *ct_team_fetch(ct_team *team, int32_t index, bool solution) {
    const ct_worker *worker = ct_team_worker(team, index);
    int32_t *coloring = team->received;
    if (worker != NULL) {
        coloring = solution ? worker->solution : worker->attempt;
    }
    if (team->ranks != NULL) {
        ct_parcel parcel = {coloring, (size_t)team->graph->vertices * sizeof *coloring};
        team->ranks->broadcast(team->ranks, parcel, ct_team_rank_of(team, index));
    }
    return coloring;
}

static bool ship_all(ct_team *team) {
    size_t total = 0;
    for (int32_t index = 0; index < team->plan.workers; index++) {
        total += team->parcels[index].bytes;
    }
    if (total == 0 || !ct_buffer_reserve(&team->inbox, total)) {
        return total == 0;
    }
    size_t offset = 0;
    for (int32_t rank = 0, index = 0; rank <= team->ranks->count; rank++) {
        for (; index < ct_team_first_of(team, rank); index++) {
            ct_parcel *parcel = &team->parcels[index];
            if (parcel->data != NULL) {
                memcpy(team->inbox.data + offset, parcel->data, parcel->bytes);
            }
            parcel->data = team->inbox.data + offset;
            offset += parcel->bytes;
        }
        team->offsets[rank] = offset;
    }
    team->ranks->share(team->ranks, team->inbox.data, team->offsets, (ct_stop){0});
    return true;
}

/* Points a parcel from another rank at the inbox. */
static bool expect(ct_team *team, int32_t index) {
    if (ct_team_worker(team, index) != NULL) {
        return true;
    }
    bool fits = ct_buffer_reserve(&team->inbox, team->parcels[index].bytes);
    team->parcels[index].data = team->inbox.data;
    return fits;
}

static bool ship_leader(ct_team *team) {
    int32_t leader = team->news.leader;
    if (!expect(team, leader)) {
        return false;
    }
    if (team->parcels[leader].bytes > 0) {
        team->ranks->broadcast(team->ranks, team->parcels[leader], ct_team_rank_of(team, leader));
    }
    return true;
}

/* Only the parcel of a rank's last worker leaves it. */
static bool ship_ring(ct_team *team) {
    if (team->count == 0) {
        return true;
    }
    int32_t workers = team->plan.workers;
    int32_t before = (team->first + workers - 1) % workers;
    int32_t last = team->first + team->count - 1;
    if (!expect(team, before)) {
        return false;
    }
    team->ranks->pass(team->ranks, team->parcels[last], ct_team_rank_of(team, (last + 1) % workers),
                      team->parcels[before], ct_team_rank_of(team, before));
    return true;
}

bool ct_team_exchange(ct_team *team) {
    static bool (*const ship[])(ct_team *) = {[CT_PARCELS_ALL] = ship_all,
                                              [CT_PARCELS_LEADER] = ship_leader,
                                              [CT_PARCELS_RING] = ship_ring};
    ct_news news = {.leading_score = INT64_MAX, .unanimous = true, .parcels = team->parcels};
    for (int32_t index = 0; index < team->plan.workers; index++) {
        const ct_report *report = &team->reports[index];
        if (report->score < news.leading_score) {
            news.leading_score = report->score;
            news.leader = index;
        }
        news.unanimous = news.unanimous && report->votes_to_end;
        team->parcels[index] = (ct_parcel){NULL, (size_t)report->parcel_bytes};
    }
    for (ct_worker *worker = team->workers; worker < team->workers + team->count; worker++) {
        team->parcels[worker->index].data = worker->outboxes[team->exchanges & 1].data;
        worker->has_news = true;
    }
    team->news = news;
    team->exchanges++;
    return team->ranks == NULL || ship[team->plan.route](team) || CT_FAIL_MEMORY(team->error);
}
