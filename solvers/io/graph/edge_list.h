/* The parts of the edge-list reader. Nearly any table parses as an edge list, so much of its work
 * is to refuse those that probably mean something else. */
#pragma once

#include "io/graph/reader.h"
#include "io/text/name_table.h"
#include "io/text/table.h"

/* The way out of every doubt. */
#define CT_IF_EDGE_LIST "if every row is an edge, pass --graph-format edge-list"

typedef enum {
    CT_HEADER_NONE,
    CT_HEADER_GUESSED, /* it only differs in kind from the rows below it */
    CT_HEADER_NAMED    /* it names the columns of the two ends */
} ct_header_kind;

typedef struct {
    int headings; /* the rows before the first edge: titles, and then any header */
    ct_header_kind header;
    int columns;
    int from, to; /* the columns of an edge's ends */
} ct_edge_list_layout;

typedef struct {
    ct_reader *reader;
    ct_table table;
    ct_edge_list_layout layout;
    ct_name_table names;
    int64_t first_line; /* of the first edge */
    int32_t words;      /* names that are not numbers */
    int32_t first_word; /* the first of those */
    int64_t word_line;  /* and where it first appears */
    uint64_t *values;   /* by name, if every name is a whole number; otherwise NULL */
} ct_edge_list;

/* Finds the layout from the first rows, and consumes nothing. */
bool ct_edge_list_survey(ct_table *table, ct_edge_list_layout *layout);

/* Once every row is read: fails if the table probably means something else. */
bool ct_edge_list_check_doubts(ct_edge_list *list);

/* Notes the first two names that may be one name typed in two ways. */
bool ct_edge_list_note_lookalikes(ct_edge_list *list);

/* Fills list->values. */
bool ct_edge_list_parse_ids(ct_edge_list *list);

/* Renumbers the edges and the names so that whole-number ids ascend. Ids 1 to n need no names, so
 * those are freed. */
bool ct_edge_list_order_ids(ct_edge_list *list);
