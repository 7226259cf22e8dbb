/* The generated parts of --help. */
#pragma once

#include <stdio.h>

/* Prints "  --name VALUE" and the text beside it, wrapped to 80 columns. */
void ct_help_print_row(FILE *stream, const char *name, const char *value, const char *text);

/* Prints the run options, then every solver with its parameters. */
void ct_help_print_settings(FILE *stream);
