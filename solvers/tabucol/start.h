/* The colouring from which each of Tabucol's searches starts. */
#pragma once

#include "tabucol/tabucol.h"

/* A legal colouring with labels 0..colors-1, which is offered to the run. */
bool ct_tabucol_first_solution(const ct_graph *graph, ct_tabucol_init init, ct_run *run,
                               ct_random *random, int32_t *coloring, int32_t *colors,
                               ct_error *error);

/* No first solution has more colours than this. */
int32_t ct_tabucol_plenty_of_colors(const ct_graph *graph);

/* A colouring with labels in 0..colors-1, and most likely with conflicts. */
bool ct_tabucol_first_attempt(const ct_graph *graph, ct_tabucol_init init, ct_run *run,
                              ct_random *random, int32_t *coloring, int32_t colors,
                              ct_error *error);

void ct_tabucol_random_coloring(const ct_graph *graph, ct_random *random, int32_t *coloring,
                                int32_t colors);

/* From labels 0..colors-1 to one fewer: the least-used class is scattered at random (thesis,
 * section 3, step 3). */
bool ct_tabucol_drop_color(const ct_graph *graph, ct_random *random, int32_t *coloring,
                           int32_t colors, ct_error *error);
