#include "core/memory.h"

#include <math.h>
#include <unistd.h>

bool ct_memory_fits(double bytes, int64_t limit, const char *what, ct_error *error) {
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    bool limited = limit > 0 && (double)limit < machine;
    double room = limited ? (double)limit : machine;
    if (bytes <= room) {
        return true;
    }
    ct_error_set(error, CT_ERROR_RESOURCE, "%s would need %.0f MiB, but %s %.0f MiB", what,
                 ceil(bytes / CT_MIB), limited ? "mem-limit is" : "this machine has",
                 floor(room / CT_MIB));
    return false;
}
