/* Any bytes can be read as a log, and each record in it gives a message or a run to replay. */
#include "io/record.h"
#include "io/run_log.h"
#include "tests/fuzz/fuzz_settings.h"
#include "tests/memory_file.h"

static void check_record(const cJSON *record) {
    ct_logged_run run;
    ct_error error = {0};
    if (ct_logged_run_from_json(&run, record, &error)) {
        REQUIRE(run.version != NULL && run.steps >= 0);
        for (int32_t v = 0; v < run.start_length; v++) {
            REQUIRE(run.start[v] >= 0);
        }
        check_settings(&run.settings);
    } else {
        check_message(&error);
    }
    ct_logged_run_free(&run);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ct_log_reader reader;
    ct_error error = {0};
    bool opened = ct_log_reader_open(&reader, memory_file(data, size), &error);
    ct_log_entry entry = opened ? CT_LOG_DAMAGED : CT_LOG_ERROR;
    while (entry != CT_LOG_END && entry != CT_LOG_ERROR) {
        cJSON *record = NULL;
        entry = ct_log_read(&reader, &record);
        REQUIRE((entry == CT_LOG_RECORD) == cJSON_IsObject(record));
        if (record != NULL) {
            check_record(record);
        }
        cJSON_Delete(record);
    }
    if (entry == CT_LOG_ERROR) {
        check_message(&error);
    }
    ct_log_reader_close(&reader);
    return 0;
}
