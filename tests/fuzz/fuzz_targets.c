/* Any bytes as a targets file give a message, a target or none. */
#include "io/targets.h"
#include "tests/fuzz/fuzz.h"
#include "tests/memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int64_t target = -1;
    ct_error error = {0};
    if (ct_targets_find(memory_file(data, size), "set/g1.5.col.gz", (ct_stop){0}, &target,
                        &error)) {
        REQUIRE(target >= 0 && target <= INT32_MAX);
    } else {
        REQUIRE(error.message[0] != '\0');
    }
    return 0;
}
