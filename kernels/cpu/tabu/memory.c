/* Creating a kernel. All its tables lie in one mapping, whose pages cost nothing until they are
 * touched. So the list layout always stands ready, and a search never allocates or fails. */
#include "cpu/tabu/state.h"

#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 64
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
#define GUARD_BYTES 0
#endif

enum { LINE = 64, VECTOR_WORDS = 8, VECTOR_COUNTS = 16 };

/* A pass over a block costs about as much as walking this many neighbours. */
static const double NEIGHBORS_PER_BLOCK[CT_ISA_COUNT] = {INFINITY, 2, 1.5};

static const double LARGEST_MAPPING = 0x1p46;
/* Huge pages spare address translations, but clearing one would slow a small run. */
static const double HUGE_PAGES_FROM = 0x1p23;

/* Sizes are doubles, so that no product of them can overflow. */
typedef struct {
    char *base; /* NULL while only measuring */
    double used;
} arena;

static void *take(arena *a, double count, size_t size) {
    char *start = a->base != NULL ? a->base + (size_t)a->used : NULL;
    a->used += ceil(count * (double)size / LINE) * LINE + GUARD_BYTES;
    if (start != NULL) {
        char *end = start + (size_t)count * size;
        (void)end;
        ASAN_POISON_MEMORY_REGION(end, (size_t)(a->base + (size_t)a->used - end));
    }
    return start;
}

static int32_t round_up(int32_t count, int32_t unit) {
    return (count + unit - 1) / unit * unit;
}

static bool wants_bytes(const ct_tabu_setup *setup) {
    const ct_kernel_graph *graph = &setup->graph;
    if (setup->isa == CT_ISA_PORTABLE || setup->layout != CT_LAYOUT_AUTO) {
        return setup->isa != CT_ISA_PORTABLE && setup->layout == CT_LAYOUT_BYTES;
    }
    double mean_degree = (double)graph->offsets[graph->vertices] / graph->vertices;
    return graph->vertices / 64.0 * NEIGHBORS_PER_BLOCK[setup->isa] <= mean_degree;
}

void ct_tabu_size_list(ct_tabu_list *list, const ct_tabu_setup *setup, int32_t colors) {
    const ct_tabu_rule *rule = &setup->rule;
    double vertices = setup->graph.vertices;
    double edges = (double)setup->graph.offsets[setup->graph.vertices] / 2;
    double longest = rule->base +
                     rule->alpha * (rule->tenure == CT_TENURE_QUEUE ? edges : vertices) +
                     (rule->tenure == CT_TENURE_REACTIVE ? vertices : 0);
    list->longest = (int64_t)fmin(fmin(longest, vertices * colors), 0x1p30 - 1);
    for (list->wrap = 1; list->wrap < list->longest;) {
        list->wrap = 2 * list->wrap + 1;
    }
}

static void take_tabu_list(arena *a, ct_tabu_list *list, const ct_tabu_setup *setup) {
    ct_tabu_size_list(list, setup, setup->max_colors);
    double size = (double)list->wrap + 1;
    list->entries = take(a, size, sizeof *list->entries);
    list->wheel = take(a, setup->rule.tenure == CT_TENURE_QUEUE ? 0 : size, sizeof *list->wheel);
}

static void take_bytes(arena *a, ct_byte_layout *b, const ct_tabu_setup *setup) {
    double colors = setup->max_colors;
    b->blocks = round_up(setup->graph.vertices, 64) / 64;
    b->row_words = round_up(b->blocks, VECTOR_WORDS);
    b->column_bytes = LINE * (size_t)(b->blocks | 1);
    b->counts = take(a, colors * (double)b->column_bytes, sizeof *b->counts);
    b->limits = take(a, (double)b->column_bytes, sizeof *b->limits);
    b->classes = take(a, colors * b->row_words, sizeof *b->classes);
    b->low = take(a, (double)b->blocks * round_up(setup->max_colors, VECTOR_WORDS), sizeof *b->low);
    b->crossed = take(a, b->row_words, sizeof *b->crossed);
    b->others = take(a, b->row_words, sizeof *b->others);
    b->class_sizes = take(a, colors, sizeof *b->class_sizes);
    b->adjacency = take(a, (double)setup->graph.vertices * b->row_words, sizeof *b->adjacency);
}

static void take_all(arena *a, ct_tabu *t) {
    const ct_tabu_setup *setup = &t->setup;
    double vertices = setup->graph.vertices;
    double moves = vertices * setup->max_colors;
    double degrees = setup->graph.max_degree + 2.0;
    t->vertices = take(a, vertices, ct_vertex_state_bytes(round_up(setup->max_colors, 64) / 64));
    for (int kind = 0; kind < CT_SET_KINDS; kind++) {
        t->sets[kind].members = take(a, vertices + 2, sizeof *t->sets[kind].members);
    }
    t->tempted = take(a, vertices + 1, sizeof *t->tempted);
    t->is_tempted = take(a, vertices, sizeof *t->is_tempted);
    t->improving.members = take(a, vertices, sizeof *t->improving.members);
    t->improving.position = take(a, vertices, sizeof *t->improving.position);
    t->improving.gain = take(a, vertices, sizeof *t->improving.gain);
    t->improving.at_least = take(a, degrees, sizeof *t->improving.at_least);
    t->best = take(a, vertices, sizeof *t->best);
    t->moved = take(a, vertices + 1, sizeof *t->moved);
    t->has_moved = take(a, vertices, sizeof *t->has_moved);
    take_tabu_list(a, &t->list, setup);
    if (wants_bytes(setup)) {
        take_bytes(a, &t->bytes, setup);
    }
    t->uses = take(a, setup->rule.statistic ? moves : 0, sizeof *t->uses);
    t->lists.own = take(a, vertices, sizeof *t->lists.own);
    t->lists.touched = take(a, degrees, sizeof *t->lists.touched);
    t->lists.counts = take(a, moves + VECTOR_COUNTS, sizeof *t->lists.counts);
}

double ct_tabu_bytes(const ct_tabu_setup *setup) {
    ct_tabu measured = {.setup = *setup};
    arena a = {0};
    take_all(&a, &measured);
    return a.used;
}

ct_tabu *ct_tabu_create(const ct_tabu_setup *setup) {
    double bytes = ct_tabu_bytes(setup);
    ct_tabu *t = bytes < LARGEST_MAPPING ? calloc(1, sizeof *t) : NULL;
    if (t == NULL) {
        return NULL;
    }
    t->setup = *setup;
    t->memory_bytes = (size_t)bytes;
    t->memory =
        mmap(NULL, t->memory_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (t->memory == MAP_FAILED) {
        free(t);
        return NULL;
    }
    if (bytes >= HUGE_PAGES_FROM) {
        madvise(t->memory, t->memory_bytes, MADV_HUGEPAGE);
    }
    take_all(&(arena){.base = t->memory}, t);
    return t;
}

void ct_tabu_free(ct_tabu *tabu) {
    if (tabu != NULL) {
        ASAN_UNPOISON_MEMORY_REGION(tabu->memory, tabu->memory_bytes);
        munmap(tabu->memory, tabu->memory_bytes);
    }
    free(tabu);
}
