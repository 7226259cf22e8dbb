/* Whole-number ids are labels, not indices, but the vertices take their order. An edge list then
 * gives the same graph, and fingerprint, as the DIMACS file with those edges. */
#include "core/sort.h"
#include "io/graph/edge_list.h"

#include <stdlib.h>

bool ct_edge_list_parse_ids(ct_edge_list *list) {
    ct_pacer *pacer = &list->reader->source.pacer;
    if (list->words > 0) {
        return true;
    }
    list->values = ct_paced_calloc(pacer, list->names.count, sizeof *list->values);
    bool ok = list->values != NULL;
    for (int32_t i = 0; ok && i < list->names.count; i++) {
        int64_t value = 0;
        if (!ct_span_whole(ct_name_table_get(&list->names, i), &value) || value == INT64_MAX) {
            free(list->values);
            list->values = NULL;
            break;
        }
        list->values[i] = (uint64_t)value;
        ok = ct_pace(pacer, 4);
    }
    return ok;
}

static bool renumber_edges(ct_reader *reader, const int32_t *ranks) {
    ct_edge *edges = reader->listed.edges;
    for (int64_t i = 0; i < reader->listed.count; i++) {
        edges[i] = (ct_edge){ranks[edges[i].from], ranks[edges[i].to]};
        if (!ct_pace_step(&reader->source.pacer, i)) {
            return false;
        }
    }
    return true;
}

/* Fills `offsets`, which starts as zeros. *plain says whether vertex v is just called v + 1. */
static bool order_names(ct_edge_list *list, const int32_t *ranks, int64_t *offsets, bool *plain) {
    ct_source *source = &list->reader->source;
    const ct_name_table *names = &list->names;
    *plain = true;
    for (int32_t i = 0; i < names->count; i++) {
        ct_span name = ct_name_table_get(names, i);
        /* Only the first name has offset 0. */
        if (offsets[ranks[i]] != 0 || (i > 0 && ranks[i] == ranks[0])) {
            return CT_FAIL_AT(source, 0,
                              "'%.60s' and '%.*s' may be one vertex or two; spell each id one way",
                              names->text + offsets[ranks[i]], CT_SPAN_FORMAT(name));
        }
        offsets[ranks[i]] = names->offsets[i];
        int64_t value = 0;
        *plain =
            *plain && name.text[0] != '0' && ct_span_digits(name, &value) && value == ranks[i] + 1;
        if (!ct_pace(&source->pacer, 4)) {
            return false;
        }
    }
    return true;
}

bool ct_edge_list_order_ids(ct_edge_list *list) {
    if (list->values == NULL) {
        return true;
    }
    ct_pacer *pacer = &list->reader->source.pacer;
    ct_name_table *names = &list->names;
    int32_t *ranks = ct_paced_calloc(pacer, names->count, sizeof *ranks);
    int64_t *offsets = ranks != NULL ? ct_paced_calloc(pacer, names->count, sizeof *offsets) : NULL;
    bool plain = false;
    bool ok = offsets != NULL && ct_rank_values(list->values, names->count, ranks, pacer) &&
              order_names(list, ranks, offsets, &plain) && renumber_edges(list->reader, ranks);
    free(ranks);
    free(names->offsets);
    names->offsets = offsets;
    if (plain) {
        ct_name_table_free(names);
    }
    return ok;
}
