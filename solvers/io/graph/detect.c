#include "io/graph/detect.h"

#include "io/graph/dimacs.h"
#include "io/graph/matrix_market.h"
#include "io/graph/metis.h"
#include "io/input_limits.h"

#include <string.h>

/* A line that starts with c may be a DIMACS comment or an edge, so those are surveyed for longer.
 */
enum { SURVEY_ROWS = 64, SURVEY_COMMENTS = 1 << 14, HEADER_NUMBERS = 4, BINARY_SAMPLE_BYTES = 32 };

typedef struct {
    int words;   /* counted up to HEADER_NUMBERS + 1 */
    int numbers; /* how many of those are digits alone */
    ct_span word[HEADER_NUMBERS + 1];
    int64_t value[HEADER_NUMBERS + 1];
} line_shape;

typedef struct {
    int rows, comments;  /* other lines with words, and lines that start with c */
    int not_dimacs;      /* lines that no start of a DIMACS file could have */
    line_shape header;   /* the first line that starts with a number; its spans are stale */
    int rows_after;      /* the lines with words that follow it */
    int first_row_words; /* in the first of those */
    bool ragged;         /* one of them has not as many words as the header */
    bool has_text;       /* one of them is not all numbers */
} file_survey;

ct_graph_format ct_format_of_extension(const char *path) {
    static const char *const extensions[][6] = {
        [CT_FORMAT_DIMACS] = {"col", "clq", "dimacs"},
        [CT_FORMAT_DIMACS_BINARY] = {"b"},
        [CT_FORMAT_MATRIX_MARKET] = {"mtx", "mm"},
        [CT_FORMAT_METIS] = {"graph", "metis"},
        [CT_FORMAT_EDGE_LIST] = {"edges", "edgelist", "el", "csv", "tsv"},
    };
    size_t length = strlen(path);
    if (length > 3 && ct_span_is((ct_span){path + length - 3, 3}, ".gz")) {
        length -= 3;
    }
    const char *dot = memrchr(path, '.', length);
    for (int format = 0; dot != NULL && format <= CT_FORMAT_EDGE_LIST; format++) {
        if (ct_span_is_any((ct_span){dot + 1, (size_t)(path + length - dot - 1)},
                           extensions[format])) {
            return (ct_graph_format)format;
        }
    }
    return CT_FORMAT_AUTO;
}

/* A number alone on the first line, and then a DIMACS comment or problem line. */
static bool is_binary(const char *bytes) {
    size_t digits = strspn(bytes, "0123456789");
    const char *next = bytes + digits + (bytes[digits] == '\r');
    return digits > 0 && next[0] == '\n' && (next[1] == 'c' || next[1] == 'p');
}

static line_shape shape_of(const char *line) {
    line_shape shape = {0};
    ct_words words = {line, ct_words_separator(line)};
    for (; shape.words <= HEADER_NUMBERS; shape.words++) {
        ct_span word = shape.word[shape.words] = ct_next_word(&words);
        if (word.length == 0) {
            break;
        }
        shape.numbers += ct_span_digits(word, &shape.value[shape.words]);
    }
    return shape;
}

static bool is_dimacs(const line_shape *shape) {
    if (ct_span_is(shape->word[0], "p")) {
        return ct_span_is_any(shape->word[1], ct_dimacs_problems) ||
               (shape->words >= 4 && shape->numbers == shape->words - 2);
    }
    return ct_span_is(shape->word[0], "e") && shape->words >= 3 &&
           shape->numbers == shape->words - 1;
}

static bool could_be_metis_header(const line_shape *shape) {
    return shape->words >= 2 && shape->words <= HEADER_NUMBERS && shape->numbers == shape->words &&
           ct_is_metis_code(shape->value[2]);
}

static void record(file_survey *survey, const line_shape *shape, ct_source *source) {
    char initial = shape->word[0].text[0];
    *(initial == 'c' || initial == 'C' ? &survey->comments : &survey->rows) += 1;
    survey->not_dimacs +=
        !ct_span_is(shape->word[0], "c") && !(ct_span_is(shape->word[0], "p") && source->line_open);
    if (survey->header.words > 0) {
        if (survey->rows_after++ == 0) {
            survey->first_row_words = shape->words;
        }
        survey->ragged |= shape->words != survey->header.words;
        survey->has_text |= shape->numbers < shape->words;
    } else if (initial >= '0' && initial <= '9') {
        survey->header = *shape;
        if (could_be_metis_header(shape)) {
            source->max_line = CT_MAX_METIS_LINE_BYTES;
        }
    }
}

/* For a file with no line that names its format. */
static ct_graph_format judge(const file_survey *survey, ct_graph_format extension) {
    const line_shape *header = &survey->header;
    if (survey->not_dimacs == 0 && survey->rows + survey->comments > 0 &&
        extension != CT_FORMAT_EDGE_LIST) {
        return CT_FORMAT_DIMACS; /* cut before its problem line was complete */
    }
    bool metis_header = could_be_metis_header(header);
    if (header->words == 3 && header->numbers == 3 && header->value[0] == header->value[1] &&
        (extension == CT_FORMAT_MATRIX_MARKET || (!metis_header && survey->first_row_words == 2))) {
        return CT_FORMAT_MATRIX_MARKET; /* with no banner */
    }
    /* An edge list has rows of one length. Where METIS has too, the name decides; failing that,
     * the edge list's reader refuses a first row that could be a header. */
    bool rows_fit = survey->rows_after <= header->value[0];
    bool metis = extension == CT_FORMAT_METIS ? rows_fit || survey->ragged
                                              : rows_fit && survey->ragged && !survey->has_text;
    return metis_header && metis ? CT_FORMAT_METIS : CT_FORMAT_EDGE_LIST;
}

static bool survey_lines(ct_reader *reader, ct_graph_format *format) {
    ct_source *source = &reader->source;
    file_survey survey = {0};
    while (survey.rows < SURVEY_ROWS && survey.comments < SURVEY_COMMENTS) {
        char *line = NULL;
        if (!ct_source_line(source, &line)) {
            return false;
        }
        if (line == NULL) {
            break;
        }
        line_shape shape = shape_of(line);
        if (is_dimacs(&shape) || ct_matrix_market_banner(line, &(ct_words){0})) {
            *format = shape.words > 0 ? CT_FORMAT_DIMACS : CT_FORMAT_MATRIX_MARKET;
            return true;
        }
        if (shape.words > 0) {
            record(&survey, &shape, source);
        }
        /* The next lines may be very long, and cannot change the verdict. */
        if (survey.ragged && shape.numbers > HEADER_NUMBERS) {
            break;
        }
    }
    *format = judge(&survey, reader->extension);
    return true;
}

bool ct_detect_format(ct_reader *reader, ct_graph_format *format) {
    ct_source *source = &reader->source;
    const char *bytes = NULL;
    size_t count = 0;
    if (!ct_source_peek(source, BINARY_SAMPLE_BYTES, &bytes, &count)) {
        return false;
    }
    if (is_binary(bytes)) {
        *format = CT_FORMAT_DIMACS_BINARY;
        return true;
    }
    ct_source_keep(source);
    bool ok = survey_lines(reader, format);
    ct_source_rewind(source);
    source->max_line = CT_MAX_LINE_BYTES;
    return ok;
}
