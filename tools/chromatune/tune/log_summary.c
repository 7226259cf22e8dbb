#include "tools/chromatune/tune/log_summary.h"

#include "wrapper/objective.h"

#include <inttypes.h>
#include <stdio.h>

const char *ct_record_text(const cJSON *record, const char *key) {
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(record, key));
    return text != NULL ? text : "";
}

double ct_record_number(const cJSON *record, const char *key) {
    return cJSON_GetNumberValue(cJSON_GetObjectItemCaseSensitive(record, key));
}

static void count(ct_log_summary *summary, const cJSON *record) {
    summary->runs++;
    if (ct_record_number(record, "cost") >= CT_FAILURE_COST && summary->failures++ == 0) {
        const char *cause = ct_record_text(record, "error");
        snprintf(summary->first_cause, sizeof summary->first_cause, "%s",
                 cause[0] != '\0' ? cause : "the budget ended before any colouring");
    }
}

ct_log_summary ct_log_summarize(const char *path, ct_record_visitor *visit, void *context) {
    ct_log_summary summary = {0};
    ct_log_reader reader;
    ct_error unreadable;
    for (bool more = ct_log_reader_open(&reader, path, &unreadable); more;) {
        cJSON *record = NULL;
        ct_log_entry entry = ct_log_read(&reader, &record);
        more = entry == CT_LOG_RECORD || entry == CT_LOG_DAMAGED;
        if (record != NULL) {
            count(&summary, record);
        }
        if (record != NULL && visit != NULL) {
            visit(context, record);
        }
        cJSON_Delete(record);
    }
    ct_log_reader_close(&reader);
    return summary;
}

void ct_log_summary_warn(const ct_log_summary *summary, const char *path) {
    if (summary->failures > 0) {
        fprintf(stderr,
                "chromatune: note: %" PRId64 " of the %" PRId64 " runs in %s gave no result; the "
                "first cause: %s\n",
                summary->failures, summary->runs, path, summary->first_cause);
    }
}
