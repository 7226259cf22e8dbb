#include "io/graph/reader.h"

#include "io/input_limits.h"
#include "io/text/digits.h"

#include <inttypes.h>

/* An order counts as the file's habit if it holds for this many edges before the last. */
enum { LEAST_HABIT = 8, MOST_HABIT = 1000 };

static bool read_size(ct_reader *reader, ct_span word, const char *what, int64_t limit,
                      int64_t *size) {
    ct_source *source = &reader->source;
    if (word.length == 0) {
        return CT_FAIL_LINE(source, "%sthe header lacks the number of %s",
                            source->line_open ? "the file is truncated: " : "", what);
    }
    if (!ct_span_whole(word, size)) {
        return CT_FAIL_LINE(source, "'%.*s' is not a number of %s", CT_SPAN_FORMAT(word), what);
    }
    return *size <= limit || CT_FAIL_LINE(source, "%.*s %s are more than the limit of %" PRId64,
                                          CT_SPAN_FORMAT(word), what, limit);
}

bool ct_reader_sizes(ct_reader *reader, ct_span vertices, ct_span edges, int64_t *edge_count) {
    int64_t vertex_count = 0;
    if (!read_size(reader, vertices, "vertices", CT_MAX_VERTICES, &vertex_count) ||
        !read_size(reader, edges, "edges", CT_MAX_EDGES, edge_count)) {
        return false;
    }
    reader->listed.vertices = (int32_t)vertex_count;
    return vertex_count > 0 || CT_FAIL_LINE(&reader->source, "the graph has no vertices");
}

bool ct_reader_vertex(ct_reader *reader, ct_span word, int32_t *vertex) {
    ct_source *source = &reader->source;
    int64_t number = 0;
    if (word.length == 0) {
        return CT_FAIL_LINE(source, "%san edge needs two vertices",
                            source->line_open ? "the file is truncated: " : "");
    }
    if (!ct_span_whole(word, &number)) {
        return CT_FAIL_LINE(source, "'%.*s' is not a vertex number", CT_SPAN_FORMAT(word));
    }
    if (number == 0) {
        return CT_FAIL_LINE(source, "vertex 0, but this format numbers vertices from 1");
    }
    if (number > reader->listed.vertices) {
        return CT_FAIL_LINE(source, "vertex %.*s, but the header declares only %d",
                            CT_SPAN_FORMAT(word), reader->listed.vertices);
    }
    *vertex = (int32_t)number - 1;
    return true;
}

bool ct_reader_edge(ct_reader *reader, ct_words *words) {
    ct_edge edge;
    return ct_reader_vertex(reader, ct_next_word(words), &edge.from) &&
           ct_reader_vertex(reader, ct_next_word(words), &edge.to) &&
           ct_edge_buffer_add(&reader->listed, edge.from, edge.to);
}

static inline const char *skip_spaces(const char *at) {
    while (*at == ' ' || *at == '\t') {
        at++;
    }
    return at;
}

/* The first vertex of a line. Most files are sorted, so it tends to be that of the line before,
 * and comparing its text is quicker than reading it. */
typedef struct {
    uint64_t text, mask; /* its digits and the blank after them, if those fit in a word */
    size_t length;
    uint32_t vertex;
} first_vertex;

/* Each scanner returns the text after what it read, or NULL if the line is not plain. */
static inline const char *scan_first(const char *at, uint32_t vertices, first_vertex *first) {
    uint64_t word = ct_load_word(at);
    if ((word & first->mask) == first->text) {
        return at + first->length;
    }
    const char *end = ct_scan_digits(skip_spaces(at), &first->vertex);
    if ((*end != ' ' && *end != '\t') || --first->vertex >= vertices) {
        return NULL;
    }
    first->length = (size_t)(end + 1 - at);
    first->mask = first->length <= sizeof word ? UINT64_MAX >> (64 - 8 * first->length) : 0;
    first->text = first->mask != 0 ? word & first->mask : 1;
    return end + 1;
}

static inline const char *scan_second(const char *at, uint32_t vertices, uint32_t *vertex) {
    at = ct_scan_digits(skip_spaces(at), vertex);
    if (*at != '\n') {
        at = skip_spaces(at);
        at += *at == '\r';
    }
    return *at == '\n' && --*vertex < vertices ? at + 1 : NULL;
}

bool ct_reader_plain_edges(ct_reader *reader, char prefix) {
    ct_edge_buffer *listed = &reader->listed;
    const char *start = NULL;
    size_t buffered = 0;
    if (!ct_source_peek(&reader->source, 0, &start, &buffered)) {
        return false;
    }
    uint32_t vertices = (uint32_t)listed->vertices;
    int64_t room = listed->capacity - listed->count;
    int64_t end = listed->count + (room < CT_PACER_PERIOD ? room : CT_PACER_PERIOD);
    ct_edge *edges = listed->edges;
    first_vertex first = {.text = 1};
    size_t skipped = prefix == 0 ? 0 : 2;
    int64_t count = listed->count;
    const char *line = start;
    /* The zeros after the buffered text end the loop. */
    while (count < end &&
           (prefix == 0 || (line[0] == prefix && (line[1] == ' ' || line[1] == '\t')))) {
        uint32_t second = 0;
        const char *at = scan_first(line + skipped, vertices, &first);
        at = at != NULL ? scan_second(at, vertices, &second) : NULL;
        if (at == NULL) {
            break;
        }
        edges[count++] = (ct_edge){(int32_t)first.vertex, (int32_t)second};
        line = at;
    }
    int64_t lines = count - listed->count;
    listed->count = count;
    ct_source_skip(&reader->source, (size_t)(line - start), lines);
    return ct_pace(&reader->source.pacer, lines);
}

/* The lowest second vertex of the last edge that would keep the order of the edges before it. */
static int64_t lowest_in_order(const ct_edge *edges, int64_t count) {
    ct_edge last = edges[count - 1];
    ct_edge before = edges[count - 2];
    bool upward = true;
    bool rows_ascend = before.from == last.from;
    bool columns_ascend = true;
    for (int64_t i = count > MOST_HABIT ? count - MOST_HABIT : 1; i < count - 1; i++) {
        ct_edge a = edges[i - 1];
        ct_edge b = edges[i];
        upward &= a.from < a.to && b.from < b.to;
        rows_ascend &= a.from < b.from || (a.from == b.from && a.to < b.to);
        columns_ascend &= a.to <= b.to;
    }
    int64_t lowest = rows_ascend ? before.to + 1 : columns_ascend ? before.to : 0;
    return upward && last.from >= lowest ? last.from + 1 : lowest;
}

bool ct_reader_check_open_end(ct_reader *reader) {
    const ct_edge_buffer *listed = &reader->listed;
    int64_t number = (int64_t)listed->edges[listed->count - 1].to + 1;
    if (10 * number > listed->vertices) {
        return true;
    }
    int64_t lowest =
        listed->count > LEAST_HABIT ? lowest_in_order(listed->edges, listed->count) + 1 : 0;
    for (int64_t scale = 10; number < lowest && number * scale <= listed->vertices; scale *= 10) {
        if ((number + 1) * scale > lowest && lowest <= listed->vertices) {
            return CT_FAIL_LINE(&reader->source,
                                "the file seems truncated inside its last number, %" PRId64
                                ", which is out of order; if it is complete, end the line",
                                number);
        }
    }
    ct_note(reader->notes,
            "the last line has no line end: if the file was cut there, vertex %" PRId64
            " has lost digits",
            number);
    return true;
}

static void note_tally(const ct_reader *reader, ct_listing listing) {
    ct_edge_tally tally = reader->tally;
    int64_t one_way = reader->graph->edges - tally.two_way;
    if (tally.loops > 0) {
        ct_note(reader->notes, "dropped %" PRId64 " self-loop%s", tally.loops,
                ct_plural(tally.loops));
    }
    if (tally.repeats > 0) {
        ct_note(reader->notes, "dropped %" PRId64 " repeated edge%s", tally.repeats,
                ct_plural(tally.repeats));
    }
    if (listing == CT_LISTED_ONCE && tally.two_way > 0) {
        ct_note(reader->notes, "merged %" PRId64 " edge%s listed in both directions", tally.two_way,
                ct_plural(tally.two_way));
    }
    if (listing == CT_LISTED_BOTH_WAYS && one_way > 0) {
        ct_note(reader->notes, "kept %" PRId64 " edge%s listed in one direction only", one_way,
                ct_plural(one_way));
    }
}

bool ct_reader_build(ct_reader *reader, ct_listing listing) {
    const ct_edge_buffer *listed = &reader->listed;
    if (!ct_edge_buffer_fits(listed, listed->count) ||
        !ct_graph_from_edges_tallied(reader->graph, listed->vertices, listed->edges, listed->count,
                                     &reader->tally, reader->source.pacer.stop, listed->error)) {
        return false;
    }
    note_tally(reader, listing);
    return true;
}
