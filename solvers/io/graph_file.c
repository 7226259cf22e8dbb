#include "io/graph_file.h"

#include "io/graph/reader.h"

const char *const ct_graph_format_names[] = {
    "auto", "dimacs", "dimacs-binary", "matrix-market", "metis", "edge-list", NULL};

bool ct_graph_read(const char *path, const ct_read_options *options, ct_graph *graph,
                   ct_notes *notes, ct_error *error) {
    ct_reader reader = {.listed = {.memory_limit = options->memory_limit, .error = error},
                        .graph = graph,
                        .notes = notes};
    *graph = (ct_graph){0};
    bool ok = ct_source_open(&reader.source, path, options->memory_limit, options->stop, error) &&
              ct_read_dimacs(&reader);
    if (!ok) {
        ct_graph_free(graph);
    }
    ct_edge_buffer_free(&reader.listed);
    ct_source_close(&reader.source);
    return ok;
}
