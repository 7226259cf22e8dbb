#include "tools/chromatune/portfolio/evidence.h"

#include "core/names.h"
#include "io/arguments.h"
#include "tools/chromatune/batch/terms.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { LEFT_OUT, CAPPED, FULL } verdict;

typedef struct {
    ct_arguments parsed;
    int64_t runs;
    verdict verdict;
} kind;

static bool is_single(const ct_results *results, const ct_result *run) {
    return strchr(ct_results_config(results, run->key.config), '|') == NULL;
}

static bool same_value(const char *a, const char *b) {
    double x = 0;
    double y = 0;
    if (a == NULL || b == NULL) {
        return a == b;
    }
    return ct_parse_real(a, &x) && ct_parse_real(b, &y) ? x == y : ct_names_equal(a, b);
}

static bool passes(const ct_settings *terms, const ct_settings *filters) {
    static const char *const names[] = {CT_TERM_FILTERS, NULL};
    bool passed = true;
    for (const char *const *name = names; passed && *name != NULL; name++) {
        const char *wanted = ct_settings_get(filters, *name);
        const char *value = ct_settings_get(terms, *name);
        passed = wanted == NULL || same_value(ct_value_is_absent(wanted) ? NULL : wanted, value);
    }
    return passed;
}

static double cutoff_of(const kind *k) {
    const char *text = ct_settings_get(&k->parsed.settings, "cutoff");
    double cutoff = 0;
    return text != NULL && ct_parse_real(text, &cutoff) ? cutoff : INFINITY;
}

static bool is_capped_form(const ct_settings *terms, const ct_settings *full) {
    bool same =
        terms->count == full->count && same_value(ct_settings_get(full, "objective"), "runtime");
    for (int i = 0; same && i < terms->count; i++) {
        const ct_setting *item = &terms->items[i];
        same = ct_names_equal(item->name, "cutoff") ||
               same_value(item->value, ct_settings_get(full, item->name));
    }
    return same;
}

static bool judge(kind *kinds, const ct_results *results, const ct_settings *filters,
                  ct_settings *terms, ct_error *error) {
    int32_t full = -1;
    for (int32_t i = 0; i < results->terms.count; i++) {
        if (!ct_arguments_parse_text(&kinds[i].parsed, ct_results_terms(results, i), error)) {
            return false;
        }
        if (kinds[i].runs > 0 && passes(&kinds[i].parsed.settings, filters)) {
            kinds[i].verdict = CAPPED;
            full = full < 0 || cutoff_of(&kinds[i]) > cutoff_of(&kinds[full]) ? i : full;
        }
    }
    if (full < 0) {
        return CT_FAIL(error,
                       "no run of a single configuration has these options; the first has %s",
                       ct_results_terms(results, 0));
    }
    kinds[full].verdict = FULL;
    for (int32_t i = 0; i < results->terms.count; i++) {
        if (kinds[i].verdict == CAPPED &&
            !is_capped_form(&kinds[i].parsed.settings, &kinds[full].parsed.settings)) {
            return CT_FAIL(error,
                           "the logs mix runs that cannot be compared: %" PRId64 " with %s, and "
                           "%" PRId64
                           " with %s. Give the options of those that you want, or logs of one kind",
                           kinds[full].runs, ct_terms_apart(results, full, i).text, kinds[i].runs,
                           ct_terms_apart(results, i, full).text);
        }
    }
    return ct_settings_append(terms, &kinds[full].parsed.settings, error);
}

static void take_runs(ct_evidence *evidence, const ct_results *results, const kind *kinds,
                      ct_notes *notes) {
    int64_t others = 0;
    int64_t capped = 0;
    for (const ct_result *run = results->items; run < results->items + results->count; run++) {
        verdict v = is_single(results, run) ? kinds[run->key.terms].verdict : LEFT_OUT;
        others += v == LEFT_OUT;
        capped += v == CAPPED;
        if (v == FULL || (v == CAPPED && !run->is_miss && run->colors > 0)) {
            evidence->runs[evidence->count++] = *run;
        }
    }
    if (others > 0) {
        ct_note(notes, "left out %" PRId64 " run%s of portfolios or with other options", others,
                ct_plural(others));
    }
    if (results->unused > 0) {
        ct_note(notes, "left out %" PRId64 " run%s: refused, interrupted or given a --start",
                results->unused, ct_plural(results->unused));
    }
    if (capped > 0) {
        ct_note(notes,
                "%" PRId64 " run%s had a shorter cutoff; hits among them count for the short list "
                "only, and misses not at all",
                capped, ct_plural(capped));
    }
}

static bool list_graphs(ct_evidence *evidence, const ct_results *results, ct_error *error) {
    int32_t *graphs = evidence->graphs;
    /* First as marks, which the list then overwrites from the front. */
    for (int64_t i = 0; i < evidence->count; i++) {
        graphs[evidence->runs[i].key.graph] = true;
    }
    for (int32_t index = 0; index < results->graph_count; index++) {
        const ct_result_graph *graph = &results->graphs[index];
        if (!graphs[index]) {
            continue;
        }
        for (int32_t i = 0; graph->fingerprint != 0 && i < evidence->graph_count; i++) {
            if (results->graphs[graphs[i]].fingerprint == graph->fingerprint) {
                return CT_FAIL(error,
                               "the logs mix runs that cannot be compared: %s has the targets "
                               "%" PRId64 " and %" PRId64 " (0 is none). Give logs of one kind",
                               graph->name, results->graphs[graphs[i]].target, graph->target);
            }
        }
        graphs[evidence->graph_count++] = index;
    }
    return true;
}

bool ct_evidence_gather(ct_evidence *evidence, const ct_results *results,
                        const ct_settings *filters, ct_notes *notes, ct_error *error) {
    if (results->count == 0) {
        return CT_FAIL(error, "the logs hold no finished run");
    }
    kind *kinds = calloc((size_t)results->terms.count, sizeof *kinds);
    evidence->runs = calloc((size_t)results->count, sizeof *evidence->runs);
    evidence->graphs = calloc((size_t)results->graph_count, sizeof *evidence->graphs);
    bool ok = (kinds != NULL && evidence->runs != NULL && evidence->graphs != NULL) ||
              CT_FAIL_MEMORY(error);
    for (int64_t i = 0; ok && i < results->count; i++) {
        kinds[results->items[i].key.terms].runs += is_single(results, &results->items[i]);
    }
    ok = ok && judge(kinds, results, filters, &evidence->terms, error);
    if (ok) {
        take_runs(evidence, results, kinds, notes);
    }
    for (int32_t i = 0; kinds != NULL && i < results->terms.count; i++) {
        ct_arguments_free(&kinds[i].parsed);
    }
    free(kinds);
    return ok && list_graphs(evidence, results, error);
}

void ct_evidence_free(ct_evidence *evidence) {
    ct_settings_free(&evidence->terms);
    free(evidence->runs);
    free(evidence->graphs);
    *evidence = (ct_evidence){0};
}
