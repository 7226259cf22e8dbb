#include "tools/chromatune/path.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

ct_path ct_path_join(const char *folder, const char *name) {
    ct_path path;
    folder = name[0] == '/' ? "" : folder;
    size_t length = strlen(folder);
    const char *separator = length == 0 || folder[length - 1] == '/' ? "" : "/";
    if (snprintf(path.text, sizeof path.text, "%s%s%s", folder, separator, name) < 0) {
        path.text[0] = '\0';
    }
    return path;
}

ct_path ct_path_absolute(const char *path) {
    ct_path here;
    return ct_path_join(getcwd(here.text, sizeof here.text) != NULL ? here.text : "", path);
}

void ct_write_shell_word(FILE *stream, const char *text) {
    bool plain = text[0] != '\0';
    for (const char *c = text; *c != '\0'; c++) {
        plain = plain && (isalnum((unsigned char)*c) || strchr("/._-+", *c) != NULL);
    }
    fputs(plain ? "" : "'", stream);
    for (const char *c = text; *c != '\0'; c++) {
        if (*c == '\'') {
            fputs("'\\'", stream); /* close, escape one, and let this one open again */
        }
        fputc(*c, stream);
    }
    fputs(plain ? "" : "'", stream);
}
