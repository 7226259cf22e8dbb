/* Linked in place of solvers/registry.c: tables with every shape that a space must express. */
#include "core/solver.h"

#include <stddef.h>

enum { MODE, COOL, RATE, STEPS, OFFSET, NESTED_COUNT };

static const ct_param nested_params[NESTED_COUNT] = {
    [MODE] = {.name = "mode",
              .help = "marks that mean something to a parser: a | b in {c} [d] \"e\" # (f)",
              .type = CT_PARAM_CHOICE,
              .choices = (const char *const[]){"none", "slow", "fast", NULL}},
    [COOL] = {.name = "cool",
              .help = "active for two values of its parent, and not by default",
              .type = CT_PARAM_BOOLEAN,
              .default_value = true,
              .parent = MODE,
              .parent_values = 1U << 1 | 1U << 2},
    [RATE] = {.name = "rate",
              .help = "a grandchild, whose parent has the right default but is inactive",
              .type = CT_PARAM_REAL,
              .low = 0.0001,
              .high = 10,
              .log_scale = true,
              .default_value = 0.0123,
              .parent = COOL,
              .parent_values = 1U << true},
    [STEPS] = {.name = "steps",
               .help = "the default is the upper bound",
               .type = CT_PARAM_INTEGER,
               .low = 1,
               .high = 1e9,
               .log_scale = true,
               .default_value = 1e9},
    [OFFSET] = {.name = "offset",
                .help = "fewer values than a grid has points",
                .type = CT_PARAM_INTEGER,
                .low = -2,
                .high = 2,
                .default_value = -2},
};

static const ct_param narrow_params[] = {{.name = "rate",
                                          .help = "the same short name as in another solver",
                                          .type = CT_PARAM_REAL,
                                          .low = 0.99,
                                          .high = 0.9999,
                                          .default_value = 0.9955}};

static const ct_solver narrow = {.name = "narrow", .params = narrow_params, .param_count = 1};
static const ct_solver plain = {.name = "plain"};
static const ct_solver nested = {
    .name = "nested", .params = nested_params, .param_count = NESTED_COUNT};

const ct_solver *const ct_solvers[] = {&narrow, &plain, &nested, NULL};
