/* api-solve GRAPH [NAME VALUE]...: the library as a program in the user's locale would call it. It
 * prints the colouring as `chromatune solve --output` does. */
#include <chromatune.h>

#include <locale.h>
#include <stdio.h>

static bool show_decimal_point(const chromatune_result *so_far, void *context) {
    (void)so_far;
    *(char *)context = localeconv()->decimal_point[0];
    return true;
}

int main(int argc, char **argv) {
    setlocale(LC_ALL, "");
    chromatune_error error;
    chromatune_graph *graph = chromatune_graph_read(argv[1], NULL, &error);
    chromatune_settings *settings = graph != NULL ? chromatune_settings_new(&error) : NULL;
    bool ok = settings != NULL;
    for (int i = 2; ok && i + 1 < argc; i += 2) {
        ok = chromatune_settings_set(settings, argv[i], argv[i + 1], &error);
    }
    char point = '?';
    chromatune_result *result =
        ok ? chromatune_solve(graph, settings, show_decimal_point, &point, &error) : NULL;
    for (int32_t v = 0; result != NULL && v < chromatune_graph_vertices(graph); v++) {
        char name[256];
        chromatune_graph_vertex_name(graph, v, name, sizeof name);
        printf("%s %d\n", name, chromatune_result_coloring(result)[v] + 1);
    }
    if (result != NULL) {
        fprintf(stderr, "decimal point: %c in the callback, %s afterwards\n", point,
                localeconv()->decimal_point);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }
    int code = result != NULL ? 0 : error.code;
    chromatune_result_free(result);
    chromatune_settings_free(settings);
    chromatune_graph_free(graph);
    return code;
}
