/* The option that every command which reads a graph has. */
#pragma once

#include "io/arguments.h"
#include "io/graph_file.h"

#define CT_GRAPH_FORMAT_HELP                                                                       \
    "  --graph-format F  dimacs, dimacs-binary, matrix-market, metis or edge-list; by default\n"   \
    "                    the content decides\n"

/* Sets options->format from --graph-format, if that is given. */
bool ct_command_graph_format(const ct_arguments *arguments, ct_read_options *options,
                             ct_error *error);
