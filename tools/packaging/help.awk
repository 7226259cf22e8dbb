# Reads a --help text into items, for a second program to print in its END block.
#
#   kind[i]   is the item     term[i]            text[i]
#   usage     a way to call                      the call
#   prose     a paragraph                        its lines, joined
#   row       of a table      "--seed N", "gnp"  what stands beside and below the term
#   choice    within a row    "irace"            what stands beside it
#   example   a line                             the line, less its indent
#
# starts_block[i] is true after an empty line.

function add(new_kind, new_term, new_text) {
    items++
    kind[items] = new_kind
    term[items] = new_term
    text[items] = new_text
    starts_block[items] = after_gap
    after_gap = 0
}

function extend(line) {
    text[items] = text[items] (text[items] == "" ? "" : " ") line
}

# A term ends at two spaces or, if it is too long to leave room for those, after its placeholder.
function add_term(new_kind, line,    end, rest) {
    if (match(line, /  /)) {
        end = RSTART - 1
    } else {
        match(line, /^[^ ]+/)
        end = RLENGTH
        if (line ~ /^-/ && match(substr(line, end + 1) " ", /^ [A-Z][A-Z0-9.]* /)) {
            end += RLENGTH - 1
        }
    }
    rest = substr(line, end + 1)
    sub(/^ +/, "", rest)
    add(new_kind, substr(line, 1, end), rest)
}

/^ *$/ {
    after_gap = 1
    next
}

{
    line = $0
    sub(/^ +/, "", line)
    indent = length($0) - length(line)
    last = after_gap ? "" : kind[items]
    is_call = line ~ /^(chromatune|mpirun |\$ )|\| chromatune/

    if (sub(/^Usage: /, "", line) || (last == "usage" && is_call)) {
        add("usage", "", line)
    } else if (indent == 0 ? last == "prose" : last == "usage") {
        extend(line)
    } else if (indent == 0) {
        add("prose", "", line)
    } else if (indent > 2 && (last == "row" || last == "choice")) {
        if (line ~ /^[a-z][a-z0-9_-]*  /) {
            add_term("choice", line)
        } else {
            # The numbers that a family takes, and the sentence below them, stay apart.
            extend((text[items] ~ /^--/ && line ~ /^[A-Z]/ && text[items] !~ /\n/ ? "\n" : "") line)
        }
    } else if (!is_call && last != "example" && line ~ /^(--)?[a-z]/) {
        add_term("row", line)
    } else {
        add("example", "", substr($0, 3))
    }
}
