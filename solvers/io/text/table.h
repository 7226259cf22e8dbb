/* Rows of fields that may be names, as in edge lists and colourings: CSV, TSV or plain words. */
#pragma once

#include "io/text/source.h"
#include "io/text/words.h"

#include <stdio.h>

enum { CT_ROW_FIELDS = 32, CT_SAMPLE_ROWS = 64 };

typedef struct {
    int count; /* up to the last field that is not empty; only CT_ROW_FIELDS are kept */
    ct_span fields[CT_ROW_FIELDS]; /* trimmed, and without their quotes */
    bool escaped[CT_ROW_FIELDS];   /* the field still has "" for each quote in it */
    const char *fault;             /* why the line is not a row, or NULL */
} ct_row;

typedef struct {
    ct_source *source;
    char separator; /* a space stands for any run of blanks */
    /* Called with each comment line, if not NULL. */
    void (*on_comment)(void *context, const char *line);
    void *context;
} ct_table;

/* Finds the separator from the first rows. Nothing of `source` may have been consumed. */
bool ct_table_open(ct_table *table, ct_source *source);

/* Splits the next line that is neither empty nor a comment. The row lasts until the next call on
 * the source. At the end of the file it has no fields and no fault. */
bool ct_table_next(ct_table *table, ct_row *row);

static inline bool ct_row_is_end(const ct_row *row) {
    return row->count == 0 && row->fault == NULL;
}

/* The first field that is one of a NULL-terminated list, in any letter case; or -1. */
int ct_row_find(const ct_row *row, const char *const *words);

/* Field `index` as the name that it stands for. This changes the line. */
ct_span ct_row_name(ct_row *row, int index);

/* True if `text` starts with what a spreadsheet writes for a failed formula, such as #N/A. That
 * starts no comment. */
bool ct_is_spreadsheet_error(const char *text);

/* True if `name` must be in quotes to be read back as one field of a row split by blanks. */
bool ct_name_needs_quotes(const char *name);

/* Writes `text` as a quoted field, with each quote in it doubled. */
void ct_write_quoted(FILE *stream, const char *text);

/* The same, with `mark` just inside the opening quote. */
void ct_write_quoted_after(FILE *stream, const char *mark, const char *text);
