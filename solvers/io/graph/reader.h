/* What the readers of the graph formats share: sizes, vertex numbers, and the one policy for loops,
 * repeats and one-way edges. A reader lists the edges, builds, and checks the file's own counts. */
#pragma once

#include "io/graph/edge_buffer.h"
#include "io/graph_file.h"
#include "io/text/source.h"
#include "io/text/words.h"

typedef struct {
    ct_source source;
    bool format_given;         /* the user named the format, which settles what is ambiguous */
    ct_graph_format extension; /* what the file's name suggests, or CT_FORMAT_AUTO */
    ct_edge_buffer listed;
    ct_edge_tally tally; /* valid once built */
    int64_t titles;      /* lines of text that were skipped before the data */
    ct_graph *graph;
    ct_notes *notes;
} ct_reader;

bool ct_read_dimacs(ct_reader *reader);
bool ct_read_dimacs_binary(ct_reader *reader);
bool ct_read_matrix_market(ct_reader *reader);
bool ct_read_metis(ct_reader *reader);
bool ct_read_edge_list(ct_reader *reader);

/* Reads a header's two sizes, checks them against the limits and sets the number of vertices. */
bool ct_reader_sizes(ct_reader *reader, ct_span vertices, ct_span edges, int64_t *edge_count);

/* Reads a vertex that the file numbers from 1. */
bool ct_reader_vertex(ct_reader *reader, ct_span word, int32_t *vertex);

/* Reads two vertices and lists their edge. */
bool ct_reader_edge(ct_reader *reader, ct_words *words);

/* The fast path: lists the edges of buffered lines that are just `prefix` (a letter, or 0 for
 * none) and two vertices, up to the first other line. It leaves every error to the slow path. */
bool ct_reader_plain_edges(ct_reader *reader, char prefix);

/* For a file that stops at the last digit of its last edge, where no count can show a cut. */
bool ct_reader_check_open_end(ct_reader *reader);

/* How a format is meant to list an edge. Only a departure from that earns a note. */
typedef enum { CT_LISTED_ONCE, CT_LISTED_BOTH_WAYS } ct_listing;

/* Builds the graph from the listed edges, and notes what was dropped. */
bool ct_reader_build(ct_reader *reader, ct_listing listing);
