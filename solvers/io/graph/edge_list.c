/* Edge lists: one edge per row, between vertices with any names (SNAP, CSV, NetworkX). */
#include "io/graph/edge_list.h"

#include "io/input_limits.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The table grows at multiples of this, so a check at each one comes before every growth. */
enum { NAMES_PER_CHECK = 1024, LONG_NAME_BYTES = 1024 };

typedef struct {
    ct_edge_list list;
    ct_name_table heading_names; /* what would be vertices, had a heading been an edge */
    int64_t declared_vertices, declared_edges, declared_line; /* from SNAP's comment, or 0 */
    int64_t inner_comments; /* among the edges, with no blank after the # */
    bool has_comment_name;  /* a vertex's name starts like a comment */
} edge_list_file;

/* SNAP's files say "# Nodes: 7115 Edges: 103689". */
static void read_comment(void *context, const char *line) {
    edge_list_file *file = context;
    if (file->list.reader->listed.count > 0) {
        file->inner_comments += line[1] != '\0' && ct_blank_length(line + 1) == 0;
        return;
    }
    ct_words words = {line + 1, 0};
    int64_t vertices = 0;
    int64_t edges = 0;
    if (ct_span_is(ct_next_word(&words), "Nodes:") &&
        ct_span_digits(ct_next_word(&words), &vertices) &&
        ct_span_is(ct_next_word(&words), "Edges:") &&
        ct_span_digits(ct_next_word(&words), &edges)) {
        file->declared_vertices = vertices;
        file->declared_edges = edges;
        file->declared_line = file->list.reader->source.line;
    }
}

static bool admit_name(edge_list_file *file, ct_span name, int32_t vertex) {
    ct_edge_list *list = &file->list;
    ct_reader *reader = list->reader;
    if (vertex == CT_MAX_VERTICES) {
        return CT_FAIL_LINE(&reader->source, "more than the limit of %" PRId64 " vertices",
                            CT_MAX_VERTICES);
    }
    if (list->layout.header != CT_HEADER_NAMED &&
        ct_name_table_find(&file->heading_names, name) >= 0) {
        return CT_FAIL_LINE(
            &reader->source,
            "vertex '%.*s' is also in a line that looks like a title; start a title "
            "with #, or else put the header 'source target' above the first edge",
            CT_SPAN_FORMAT(name));
    }
    if (ct_is_spreadsheet_error(name.text)) {
        return CT_FAIL_LINE(&reader->source, "'%.*s' is a spreadsheet's error, not a vertex",
                            CT_SPAN_FORMAT(name));
    }
    if (!ct_span_is_number(name) && list->words++ == 0) {
        list->first_word = vertex;
        list->word_line = reader->source.line;
    }
    file->has_comment_name |= ct_starts_comment(name.text);
    reader->listed.vertices = vertex + 1;
    reader->listed.other_bytes = ct_name_table_bytes(&list->names);
    return ((vertex + 1) % NAMES_PER_CHECK != 0 && name.length < LONG_NAME_BYTES) ||
           ct_edge_buffer_fits(&reader->listed, reader->listed.count);
}

static bool read_end(edge_list_file *file, ct_row *row, int column, int32_t *vertex) {
    ct_edge_list *list = &file->list;
    if (column >= row->count || row->fields[column].length == 0) {
        ct_source *source = &list->reader->source;
        return CT_FAIL_LINE(source, "%san edge needs two vertices, but column %d is empty",
                            source->line_open ? "the file seems truncated: " : "", column + 1);
    }
    ct_span name = ct_row_name(row, column);
    return ct_name_table_add(&list->names, name, vertex) &&
           (*vertex < list->reader->listed.vertices || admit_name(file, name, *vertex));
}

/* With no header to say otherwise, any other shape may be an adjacency list or a name in pieces. */
static bool check_shape(const ct_edge_list *list, const ct_row *row) {
    const ct_edge_list_layout *layout = &list->layout;
    ct_source *source = &list->reader->source;
    bool headed = layout->header != CT_HEADER_NONE;
    bool may_be_short = row->count < 2 || (headed && list->table.separator != ' ');
    if (row->count > layout->columns || (row->count < layout->columns && !may_be_short)) {
        return CT_FAIL_LINE(source,
                            "%d fields where the rows before have %d; an edge list has one edge "
                            "per row, with quotes around a name that holds the separator",
                            row->count, layout->columns);
    }
    if (headed || row->count < 3 || list->reader->format_given) {
        return true;
    }
    if (!ct_span_is_number(row->fields[2]) &&
        !(ct_span_is_number(row->fields[0]) && ct_span_is_number(row->fields[1]))) {
        return CT_FAIL_LINE(source,
                            "the third field, '%.*s', is not a weight; quote names that hold the "
                            "separator, head the two ends 'source' and 'target' or, for the first "
                            "two columns, pass --graph-format edge-list",
                            CT_SPAN_FORMAT(row->fields[2]));
    }
    ct_span from = row->fields[0];
    bool arrow = strspn(row->fields[1].text, "-<>=:") >= row->fields[1].length;
    return row->fields[1].length == 0 ||
           !(arrow || (from.length > 0 && from.text[from.length - 1] == ':')) ||
           CT_FAIL_LINE(source, "write an edge as just its two vertices, with no arrow or colon");
}

/* As in files that were joined. */
static bool repeats_header(const edge_list_file *file, const ct_row *row) {
    const ct_edge_list_layout *layout = &file->list.layout;
    return layout->header == CT_HEADER_NAMED && row->count == layout->columns &&
           ct_name_table_find(&file->heading_names, row->fields[layout->from]) == 0 &&
           ct_name_table_find(&file->list.names, row->fields[layout->from]) < 0 &&
           ct_name_table_find(&file->heading_names, row->fields[layout->to]) == 1;
}

static bool read_edge(edge_list_file *file, ct_row *row) {
    ct_edge_list *list = &file->list;
    ct_reader *reader = list->reader;
    if (row->fault != NULL) {
        return CT_FAIL_LINE(&reader->source, "%s", row->fault);
    }
    if (repeats_header(file, row)) {
        reader->titles++;
        return true;
    }
    if (reader->listed.count == 0) {
        list->first_line = reader->source.line;
    }
    ct_edge edge;
    return check_shape(list, row) && read_end(file, row, list->layout.from, &edge.from) &&
           read_end(file, row, list->layout.to, &edge.to) &&
           ct_edge_buffer_add(&reader->listed, edge.from, edge.to) &&
           ct_pace(&reader->source.pacer, 4);
}

static bool skip_heading(edge_list_file *file, ct_row *row) {
    const ct_edge_list_layout *layout = &file->list.layout;
    int columns[] = {layout->from, layout->to};
    bool is_last = ++file->list.reader->titles == layout->headings;
    if (row->fault != NULL || row->count <= columns[0] || row->count <= columns[1] ||
        (layout->header == CT_HEADER_NAMED && !is_last)) {
        return true;
    }
    for (int i = 0; i < 2; i++) {
        int32_t number = 0;
        if (!ct_span_is_number(row->fields[columns[i]]) &&
            !ct_name_table_add(&file->heading_names, ct_row_name(row, columns[i]), &number)) {
            return false;
        }
    }
    return true;
}

static bool read_rows(edge_list_file *file) {
    ct_edge_list *list = &file->list;
    list->table.on_comment = read_comment;
    list->table.context = file;
    for (ct_row row; ct_table_next(&list->table, &row);) {
        if (ct_row_is_end(&row)) {
            return list->reader->listed.count > 0 ||
                   CT_FAIL_AT(&list->reader->source, 0,
                              "the file has no graph: no line is an edge");
        }
        bool heading = list->reader->titles < list->layout.headings;
        if (!(heading ? skip_heading(file, &row) : read_edge(file, &row))) {
            break;
        }
    }
    return false;
}

static bool check_comments(const edge_list_file *file) {
    ct_reader *reader = file->list.reader;
    if (reader->listed.count < file->declared_edges) {
        return CT_FAIL_LINE(&reader->source,
                            "the file is truncated: it has %" PRId64 " of the %" PRId64
                            " edges that line %" PRId64 " declares",
                            reader->listed.count, file->declared_edges, file->declared_line);
    }
    if (file->has_comment_name && file->inner_comments > 0) {
        return CT_FAIL_AT(&reader->source, 0,
                          "some names start with # or %%, and so do lines that may be comments or "
                          "edges; put such names in double quotes");
    }
    return true;
}

static void note_ignored(const edge_list_file *file) {
    const ct_edge_list_layout *layout = &file->list.layout;
    ct_reader *reader = file->list.reader;
    if (layout->columns > 2) {
        ct_note(reader->notes, "took the edges from columns %d and %d, and ignored the others",
                layout->from + 1, layout->to + 1);
    }
    if (file->inner_comments > 0) {
        ct_note(reader->notes,
                "skipped %" PRId64 " line%s among the edges for starting with # or %%",
                file->inner_comments, ct_plural(file->inner_comments));
    }
    if (file->declared_line > 0 && file->declared_vertices != reader->listed.vertices) {
        ct_note(reader->notes, "line %" PRId64 " declares %" PRId64 " vertices; the edges name %d",
                file->declared_line, file->declared_vertices, reader->listed.vertices);
    }
}

bool ct_read_edge_list(ct_reader *reader) {
    ct_pacer *pacer = &reader->source.pacer;
    edge_list_file file = {.list = {.reader = reader, .names = {.pacer = pacer}},
                           .heading_names = {.pacer = pacer}};
    ct_edge_list *list = &file.list;
    bool ok = ct_table_open(&list->table, &reader->source) &&
              ct_edge_list_survey(&list->table, &list->layout) && read_rows(&file) &&
              check_comments(&file);
    /* That leaves room for the arrays that order the ids. */
    ct_name_table_drop_index(&list->names);
    ok = ok && ct_edge_list_parse_ids(list) && ct_edge_list_check_doubts(list) &&
         ct_edge_list_note_lookalikes(list) && ct_edge_list_order_ids(list);
    free(list->values);
    reader->listed.other_bytes = ct_name_table_bytes(&list->names);
    if (ok && ct_reader_build(reader, CT_LISTED_ONCE)) {
        note_ignored(&file);
        reader->graph->names = list->names.text;
        reader->graph->name_offsets = list->names.offsets;
    } else {
        ok = false;
        ct_name_table_free(&list->names);
    }
    ct_name_table_free(&file.heading_names);
    return ok;
}
