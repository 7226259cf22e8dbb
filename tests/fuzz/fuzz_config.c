/* Any text given as a configuration gives a message or valid settings. */
#include "io/config_text.h"
#include "tests/fuzz/fuzz_settings.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    ct_settings settings = {0};
    ct_error error = {0};
    if (ct_config_text_parse(text, &settings, &error)) {
        check_settings(&settings);
    } else {
        check_message(&error);
    }
    ct_settings_free(&settings);
    free(text);
    return 0;
}
