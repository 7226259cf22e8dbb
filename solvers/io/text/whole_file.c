#include "io/text/whole_file.h"

#include "io/text/source.h"

#include <stdio.h>
#include <stdlib.h>

enum { LARGEST_FILE = 16 << 20 };

static bool copy_lines(ct_source *source, FILE *text, const char *what) {
    for (char *line = NULL; ct_source_line(source, &line);) {
        if (line == NULL) {
            return true;
        }
        if (fprintf(text, "%s\n", line) < 0 || ftell(text) > LARGEST_FILE) {
            return CT_FAIL_LINE(source, "too large for %s", what);
        }
    }
    return false;
}

char *ct_read_whole_file(const char *path, const char *what, ct_stop stop, ct_error *error) {
    char *content = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&content, &size);
    ct_source source;
    bool ok = ct_source_open(&source, path, 0, stop, error) &&
              (text != NULL ? copy_lines(&source, text, what) : CT_FAIL_MEMORY(error));
    ct_source_close(&source);
    if (text != NULL && fclose(text) != 0) {
        ok = CT_FAIL_MEMORY(error);
    }
    if (!ok) {
        free(content);
        return NULL;
    }
    return content;
}
