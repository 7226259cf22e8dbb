#include "io/config_text.h"

#include "io/arguments.h"
#include "io/json.h"
#include "io/text/whole_file.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char SPACE[] = " \t\r\n";
static const char DIGITS[] = "0123456789";

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Our flat object, a run record, or SMAC3's object under "config". */
static bool parse_json(const cJSON *json, ct_settings *settings, ct_error *error) {
    const cJSON *config = cJSON_GetObjectItemCaseSensitive(json, "config");
    const char *solver = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, "solver"));
    if (cJSON_IsObject(config)) {
        return (solver == NULL || ct_settings_add(settings, "solver", solver, error)) &&
               ct_json_to_settings(config, settings, error);
    }
    if (cJSON_HasObjectItem(json, "members")) {
        return CT_FAIL(error,
                       "it holds several configurations; give one of them, or use --portfolio");
    }
    if (cJSON_HasObjectItem(json, "configs")) {
        return CT_FAIL(error, "it holds several configurations; give one of them");
    }
    return ct_json_to_settings(json, settings, error);
}

/* Copies the quoted or bare token at *cursor, moves past it and any space, and returns it. */
static char *take_token(const char **cursor, const char *ends) {
    const char *start = *cursor + strspn(*cursor, SPACE);
    const char *closing = *start == '\'' || *start == '"' ? strchr(start + 1, *start) : NULL;
    size_t length = closing != NULL ? (size_t)(closing - start) - 1 : strcspn(start, ends);
    const char *end = closing != NULL ? closing + 1 : start + length;
    *cursor = end + strspn(end, SPACE);
    return strndup(closing != NULL ? start + 1 : start, length);
}

/* NumPy 2 prints its scalars as np.float64(0.5), np.str_('row') and np.True_. */
static char *take_value(const char **cursor) {
    static const char ends[] = " \t\r\n,;})";
    *cursor += strspn(*cursor, SPACE);
    if (!starts_with(*cursor, "np.")) {
        return take_token(cursor, ends);
    }
    *cursor += strlen("np.");
    const char *type_end = *cursor + strcspn(*cursor, "(,}");
    bool wrapped = *type_end == '(';
    *cursor = wrapped ? type_end + 1 : *cursor;
    char *value = take_token(cursor, wrapped ? ends : "_,}");
    *cursor += **cursor == (wrapped ? ')' : '_');
    return value;
}

/* name='value', ... from SMAC 2 and ParamILS, or 'name': value, ... from Python. */
static bool parse_pairs(const char *text, const char *end, ct_settings *settings, ct_error *error) {
    static const char between[] = " \t\r\n,;";
    bool ok = true;
    for (text += strspn(text, between); ok && text < end; text += strspn(text, between)) {
        const char *start = text;
        char *name = take_token(&text, " \t\r\n,;=:");
        bool paired = *text == '=' || *text == ':';
        text += paired;
        char *value = take_value(&text);
        if (name == NULL || value == NULL) {
            ok = CT_FAIL_MEMORY(error);
        } else if (!paired || name[0] == '\0' || value[0] == '\0') {
            ok = CT_FAIL(error, "expected a name and a value at '%.40s'", start);
        } else {
            ok = ct_settings_add(settings, name, value, error);
        }
        free(name);
        free(value);
    }
    return ok;
}

static bool parse_braces(const char *text, ct_settings *settings, ct_error *error) {
    cJSON *json = cJSON_ParseWithOpts(text, NULL, true);
    if (json != NULL) {
        bool ok = parse_json(json, settings, error);
        cJSON_Delete(json);
        return ok;
    }
    const char *opening = strchr(text, '{');
    const char *closing = strrchr(opening, '}');
    if (closing == NULL) {
        return CT_FAIL(error, "a { is never closed");
    }
    if (strchr(opening + 1, '{') != NULL) {
        return CT_FAIL(error, "it is not valid JSON, or holds several configurations");
    }
    return parse_pairs(opening + 1, closing, settings, error);
}

/* irace prints an elite as its id and then its switches. */
static bool parse_switches(const char *text, ct_settings *settings, ct_error *error) {
    ct_arguments arguments = {0};
    bool ok = ct_arguments_parse_text(&arguments, text, error);
    if (ok && arguments.word_count > 0) {
        ok = CT_FAIL(error, "'%.40s' belongs to no name", arguments.words[0]);
    }
    ok = ok && ct_settings_append(settings, &arguments.settings, error);
    ct_arguments_free(&arguments);
    return ok;
}

/* Passes over the numbers that start a trajectory line, or the id of a configuration. */
static const char *skip_numbers(const char *line, int *count) {
    *count = 0;
    for (;;) {
        char *end = NULL;
        line += strspn(line, " \t\r\n,:\"");
        bool may_be_number = strspn(line + (*line == '-'), DIGITS) > 0;
        if (may_be_number) {
            strtod(line, &end);
        }
        if (!may_be_number || strchr(" \t\r\n,:\"", *end) == NULL) {
            return line;
        }
        line = end;
        ++*count;
    }
}

static bool parse_line(const char *line, ct_settings *settings, ct_error *error) {
    int numbers = 0;
    line = skip_numbers(line, &numbers);
    if (*line == '-') {
        return parse_switches(line, settings, error);
    }
    const char *end = line + strlen(line);
    /* The detailed trajectory is CSV, with all the pairs in one last, quoted field. */
    while (numbers > 1 && end > line && strchr(" \t\r\n,\"", end[-1]) != NULL) {
        end--;
    }
    char *pairs = strndup(line, (size_t)(end - line));
    bool ok = pairs != NULL ? parse_pairs(pairs, pairs + strlen(pairs), settings, error)
                            : CT_FAIL_MEMORY(error);
    free(pairs);
    return ok;
}

static void join_wrapped_lines(char *text) {
    for (char *wrap = strchr(text, '\\'); wrap != NULL; wrap = strchr(wrap + 1, '\\')) {
        size_t line_ends = strspn(wrap + 1, "\r\n");
        memset(wrap, ' ', line_ends > 0 ? line_ends + 1 : 0);
    }
}

/* A whole trajectory file means its last row, the final incumbent. Lines without an id are parts of
 * one configuration, and several with one are several. */
static bool parse_lines(char *text, ct_settings *settings, ct_error *error) {
    join_wrapped_lines(text);
    const char *incumbent = NULL;
    int numbered = 0;
    bool ok = true;
    ct_settings parts = {0};
    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line != NULL;
         line = strtok_r(NULL, "\r\n", &rest)) {
        int numbers = 0;
        if (*skip_numbers(line, &numbers) == '#') {
            continue;
        }
        incumbent = numbers > 1 ? line : incumbent;
        numbered += numbers == 1;
        ok = ok && (numbers > 1 || parse_line(line, &parts, error));
    }
    if (incumbent != NULL) {
        ok = parse_line(incumbent, settings, error);
    } else if (numbered > 1) {
        ok = CT_FAIL(error, "it holds %d configurations; give one line", numbered);
    } else {
        ok = ok && ct_settings_append(settings, &parts, error);
    }
    ct_settings_free(&parts);
    return ok;
}

bool ct_config_text_parse(const char *text, ct_settings *settings, ct_error *error) {
    if (strchr(text, '{') != NULL) {
        return parse_braces(text, settings, error);
    }
    int before = settings->count;
    char *copy = strdup(text);
    bool ok = copy != NULL ? parse_lines(copy, settings, error) : CT_FAIL_MEMORY(error);
    free(copy);
    return ok && (settings->count > before || CT_FAIL(error, "it holds no parameter"));
}

static bool looks_pasted(const char *source) {
    source += strspn(source, SPACE);
    return source[0] == '-' || strpbrk(source, "={\n") != NULL ||
           (isdigit((unsigned char)source[0]) && strstr(source, " -") != NULL);
}

bool ct_config_text_load(const char *source, ct_stop stop, ct_settings *settings, ct_error *error) {
    bool is_file = access(source, F_OK) == 0 || !looks_pasted(source);
    char *content = is_file ? ct_read_whole_file(source, "a configuration", stop, error) : NULL;
    if (is_file && content == NULL) {
        return false;
    }
    bool ok = ct_config_text_parse(is_file ? content : source, settings, error);
    if (!ok) {
        ct_error_set(error, error->kind, "cannot read the configuration %s: %s",
                     is_file ? source : "given", error->message);
    }
    free(content);
    return ok;
}
