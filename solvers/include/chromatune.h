/* The public C API of libchromatune. */
#ifndef CHROMATUNE_H
#define CHROMATUNE_H

#ifdef __cplusplus
extern "C" {
#endif

/* The version, as "major.minor.patch". Runs replay exactly under the version that made them. */
const char *chromatune_version(void);

#ifdef __cplusplus
}
#endif

#endif
