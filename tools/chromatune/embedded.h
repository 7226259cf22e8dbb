/* Text files that the build copies into the executable, so that it needs no checkout. The list is
 * in tools/CMakeLists.txt. */
#pragma once

/* The text of a file, by its path from the project's root, or NULL. */
const char *ct_embedded_file(const char *path);
