#include "tools/chromatune/python.h"

#include "tools/chromatune/children.h"

#include <stdlib.h>
#include <string.h>

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value != NULL && value[0] != '\0' ? value : NULL;
}

ct_path ct_python_environment(const char *named) {
    named = named != NULL ? named : variable("CHROMATUNE_VENV");
    if (named != NULL) {
        return ct_path_absolute(named);
    }
    const char *data = variable("XDG_DATA_HOME");
    const char *home = variable("HOME");
    return data != NULL ? ct_path_join(data, "chromatune/venv")
                        : ct_path_join(home != NULL ? home : "", ".local/share/chromatune/venv");
}

bool ct_python_find(const char *named, const char *probe, ct_path *python) {
    const ct_path candidates[] = {ct_path_join(ct_python_environment(named).text, "bin/python"),
                                  {"python3"},
                                  {"/usr/bin/python3"}};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        *python = candidates[i];
        if (ct_program_succeeds((const char *[]){python->text, "-c", probe, NULL})) {
            return true;
        }
    }
    return false;
}

ct_pip_command ct_python_advice(const char *named, const char *package) {
    ct_path venv = ct_python_environment(named);
    ct_pip_command command = {""};
    FILE *stream = fmemopen(command.text, sizeof command.text - 1, "w");
    if (stream != NULL) {
        fputs("python3 -m venv ", stream);
        ct_write_shell_word(stream, venv.text);
        fputs(" && ", stream);
        ct_write_shell_word(stream, ct_path_join(venv.text, "bin/python").text);
        fprintf(stream, " -m pip install %.*s", (int)strcspn(package, "\n"), package);
        fclose(stream);
    }
    return command;
}
