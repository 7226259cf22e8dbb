#include "io/text/table.h"

#include <string.h>
#include <strings.h>

/* In order of preference: a file with both tabs and commas has commas in its names. */
static const char SEPARATORS[] = "\t;,| ";
enum { SEPARATOR_COUNT = sizeof SEPARATORS - 1, BLANKS = SEPARATOR_COUNT - 1 };

static const char *skip_padding(const char *at, char separator) {
    for (size_t blank = 0; (*at != separator || *at == ' ') && (blank = ct_blank_length(at)) > 0;) {
        at += blank;
    }
    return at;
}

static bool ends_field(const char *at, char separator) {
    return *at == '\0' || (separator == ' ' ? ct_blank_length(at) > 0 : *at == separator);
}

/* Each scanner returns where the field's separator is, or NULL if the field is malformed. */
static const char *scan_plain(const char *at, char separator, ct_span *field) {
    *field = (ct_span){at, 0};
    while (!ends_field(at, separator)) {
        size_t blank = ct_blank_length(at);
        at += blank > 0 ? blank : 1;
        field->length = blank > 0 ? field->length : (size_t)(at - field->text);
    }
    return at;
}

static const char *scan_quoted(const char *at, char separator, ct_span *field, bool *escaped) {
    const char *close = strchr(at + 1, '"');
    for (; close != NULL && close[1] == '"'; close = strchr(close + 2, '"')) {
        *escaped = true;
    }
    if (close == NULL) {
        return NULL;
    }
    *field = (ct_span){at + 1, (size_t)(close - at - 1)};
    at = separator == ' ' ? close + 1 : skip_padding(close + 1, separator);
    return ends_field(at, separator) ? at : NULL;
}

/* After two fields may come a comment, or NetworkX's {'attribute': value}. */
static bool ends_row(const char *at, char separator, int fields) {
    return *at == '\0' ||
           (separator == ' ' && fields >= 2 && (ct_starts_comment(at) || *at == '{'));
}

static void split(const char *line, char separator, ct_row *row) {
    row->count = 0;
    row->fault = NULL;
    const char *at = skip_padding(line, separator);
    for (int index = 0; !ends_row(at, separator, index); index++) {
        ct_span field;
        bool escaped = false;
        at = *at == '"' ? scan_quoted(at, separator, &field, &escaped)
                        : scan_plain(at, separator, &field);
        if (at == NULL) {
            row->fault = "a quoted field must end with a quote, on the same line";
            return;
        }
        if (index < CT_ROW_FIELDS) {
            row->fields[index] = field;
            row->escaped[index] = escaped;
        }
        row->count = field.length > 0 ? index + 1 : row->count;
        at = skip_padding(at + (*at == separator), separator);
    }
}

/* Excel's way to name the separator. */
static bool is_separator_hint(const char *line) {
    return strncasecmp(line, "sep=", 4) == 0 && line[4] != '\0' && line[5] == '\0' &&
           strchr(SEPARATORS, line[4]) != NULL;
}

/* "1 2 0,5" and "a b 0,5" are split by blanks, whatever else they hold. */
static bool is_plainly_words(const char *line) {
    ct_row row;
    int64_t number = 0;
    split(line, ' ', &row);
    if (row.count < 2 || row.fault != NULL) {
        return false;
    }
    if (ct_span_digits(row.fields[0], &number) && ct_span_digits(row.fields[1], &number)) {
        return true;
    }
    const char *third = row.count == 3 ? row.fields[2].text : line;
    return row.count == 3 && ct_span_is_number(row.fields[2]) &&
           line + strcspn(line, "\t;,|") > third;
}

/* Names may hold blanks, so those get a vote only from a line that nothing else splits. */
static void vote(const char *line, int votes[SEPARATOR_COUNT]) {
    const char *attributes = strstr(line, " {'");
    bool settled = false;
    for (int i = is_plainly_words(line) ? BLANKS : 0; i < (settled ? BLANKS : SEPARATOR_COUNT);
         i++) {
        ct_row row;
        split(line, SEPARATORS[i], &row);
        if (row.fault == NULL && row.count >= 2 &&
            (attributes == NULL || row.fields[1].text < attributes)) {
            votes[i]++;
            settled = true;
        }
    }
}

bool ct_table_open(ct_table *table, ct_source *source) {
    *table = (ct_table){.source = source, .separator = ' '};
    int votes[SEPARATOR_COUNT] = {0};
    ct_source_keep(source);
    for (int rows = 0; rows < CT_SAMPLE_ROWS;) {
        char *line = NULL;
        if (!ct_source_line(source, &line)) {
            return false;
        }
        if (line == NULL) {
            break;
        }
        if (source->line == 1 && is_separator_hint(line)) {
            votes[strchr(SEPARATORS, line[4]) - SEPARATORS] = 2 * CT_SAMPLE_ROWS;
            break;
        }
        const char *text = ct_skip_blanks(line);
        if (*text != '\0' && !ct_starts_comment(text)) {
            vote(line, votes);
            rows++;
        }
    }
    ct_source_rewind(source);
    for (int i = 0, most = 0; i < SEPARATOR_COUNT; i++) {
        if (votes[i] > most) {
            most = votes[i];
            table->separator = SEPARATORS[i];
        }
    }
    return true;
}

bool ct_is_spreadsheet_error(const char *text) {
    static const char *const errors[] = {"#N/A",  "#DIV/0!", "#VALUE!", "#REF!", "#NAME?",
                                         "#NUM!", "#NULL!",  "#SPILL!", NULL};
    for (const char *const *error = errors; text[0] == '#' && *error != NULL; error++) {
        if (strncmp(text, *error, strlen(*error)) == 0) {
            return true;
        }
    }
    return false;
}

bool ct_table_next(ct_table *table, ct_row *row) {
    row->count = 0;
    row->fault = NULL;
    while (ct_row_is_end(row)) {
        char *line = NULL;
        if (!ct_source_line(table->source, &line)) {
            return false;
        }
        if (line == NULL) {
            break;
        }
        const char *text = ct_skip_blanks(line);
        if (ct_starts_comment(text) && !ct_is_spreadsheet_error(text)) {
            if (table->on_comment != NULL) {
                table->on_comment(table->context, text);
            }
        } else if (table->source->line > 1 || !is_separator_hint(line)) {
            split(line, table->separator, row);
        }
    }
    return true;
}

int ct_row_find(const ct_row *row, const char *const *words) {
    for (int i = 0; i < row->count && i < CT_ROW_FIELDS; i++) {
        if (ct_span_is_any(row->fields[i], words)) {
            return i;
        }
    }
    return -1;
}

ct_span ct_row_name(ct_row *row, int index) {
    ct_span *field = &row->fields[index];
    if (row->escaped[index]) {
        char *text = (char *)field->text;
        size_t length = 0;
        for (size_t i = 0; i < field->length; i += text[i] == '"' ? 2 : 1) {
            text[length++] = text[i];
        }
        field->length = length;
        row->escaped[index] = false;
    }
    return *field;
}

bool ct_name_needs_quotes(const char *name) {
    /* The last three bytes could pass for the start of a byte-order mark. */
    if (strchr("#%\xef\xfe\xff", name[0]) != NULL) {
        return true;
    }
    for (const char *at = name; *at != '\0'; at++) {
        if ((unsigned char)*at < ' ' || *at == '"' || strchr(SEPARATORS, *at) != NULL ||
            ct_blank_length(at) > 0) {
            return true;
        }
    }
    return false;
}

void ct_write_quoted(FILE *stream, const char *text) {
    ct_write_quoted_after(stream, "", text);
}

void ct_write_quoted_after(FILE *stream, const char *mark, const char *text) {
    putc_unlocked('"', stream);
    fputs(mark, stream);
    for (; *text != '\0'; text++) {
        if (*text == '"') {
            putc_unlocked('"', stream);
        }
        putc_unlocked(*text, stream);
    }
    putc_unlocked('"', stream);
}
