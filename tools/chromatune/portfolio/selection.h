/* The members that greedy selection takes from a full cost matrix, and what each is worth. */
#pragma once

#include "tools/chromatune/portfolio/filling.h"

/* Zero-initialise. */
typedef struct {
    const ct_filled_list *list;
    int32_t *rows;      /* every row: the members in the order of their choice, then the others */
    ct_config *members; /* the first is the single best */
    int32_t size;
} ct_selection;

/* Free the selection either way. */
bool ct_selection_make(ct_selection *selection, const ct_filled_list *list, int32_t size,
                       ct_error *error);

void ct_selection_print(const ct_selection *selection);
bool ct_selection_print_json(const ct_selection *selection, const ct_notes *notes, ct_error *error);

void ct_selection_free(ct_selection *selection);
