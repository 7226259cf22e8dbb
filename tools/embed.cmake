# Writes the C source behind chromatune/embedded.h.
# Usage: cmake -DROOT=folder -DFILES=a,b -DOUTPUT=file.c -P embed.cmake
string(REPLACE "," ";" FILES "${FILES}")
set(cases "")
foreach(file ${FILES})
  file(READ "${ROOT}/${file}" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND cases "    if (strcmp(path, \"${file}\") == 0) {\n"
                      "        return \"${bytes}\";\n    }\n")
endforeach()
file(WRITE "${OUTPUT}"
     "#include \"tools/chromatune/embedded.h\"\n\n#include <string.h>\n\n"
     "const char *ct_embedded_file(const char *path) {\n${cases}    return NULL;\n}\n")
