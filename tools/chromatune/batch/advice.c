#include "tools/chromatune/batch/advice.h"

#include "tools/chromatune/path.h"

void ct_advise(const char *words, const char *path) {
    fputs(words, stdout);
    ct_write_shell_word(stdout, ct_path_join(path[0] == '-' ? "." : "", path).text);
    putchar('\n');
}

/* The budget is the user's to choose, but `reduce` changes the search, and no file holds it. */
void ct_advise_solve(const char *what, const ct_options *options) {
    printf("To use %s: chromatune solve GRAPH", what);
    if (options->reduce != CT_REDUCE_AUTO) {
        printf(" --reduce %s", options->reduce == CT_REDUCE_ALWAYS ? "true" : "false");
    }
}
