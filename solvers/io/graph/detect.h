/* Telling a graph file's format. The content decides; the name only breaks a tie. */
#pragma once

#include "io/graph/reader.h"

/* The format that the extension of `path` suggests, past any .gz, or CT_FORMAT_AUTO. */
ct_graph_format ct_format_of_extension(const char *path);

/* Fails for an empty file, and for an archive, a web page or another format that it knows by
 * sight. Consumes nothing. */
bool ct_refuse_foreign_file(ct_reader *reader);

/* Looks at the first lines, and consumes nothing. */
bool ct_detect_format(ct_reader *reader, ct_graph_format *format);
