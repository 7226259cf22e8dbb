#include "chromatune.h"

const char *chromatune_version(void) {
    return CHROMATUNE_VERSION;
}
