# Prints the items of help.awk as a man page. It takes `name`, `summary`, `version` and `see_also`.

function escaped(words,    result, i, c) {
    for (i = 1; i <= length(words); i++) {
        c = substr(words, i, 1)
        result = result (c in escape ? escape[c] : c)
    }
    return "\\&" result
}

function enter(heading) {
    if (heading != section) {
        print ".SH " heading
    }
    section = heading
}

function print_prose(words) {
    if (words ~ /^Examples?:$/) {
        enter("EXAMPLES")
        return
    }
    if (match(words, /^Solver [^:]+: /)) {
        enter("SOLVERS")
        print ".SS " escaped(substr(words, 8, RLENGTH - 9))
        words = toupper(substr(words, RLENGTH + 1, 1)) substr(words, RLENGTH + 2)
    } else if (sub(/^Run options\. /, "", words)) {
        enter("RUN OPTIONS")
    } else {
        print ".PP"
    }
    print escaped(words)
}

function print_item(i) {
    if (kind[i] == "prose") {
        print_prose(text[i])
    } else if (kind[i] == "row") {
        if (section == "DESCRIPTION" && term[i] ~ /^-/) {
            enter("OPTIONS")
        }
        print ".TP\n\\fB" escaped(term[i]) "\\fR\n" escaped(text[i])
    } else if (kind[i] == "choice") {
        print ".RS\n.TP 14\n\\fB" escaped(term[i]) "\\fR\n" escaped(text[i]) "\n.RE"
    } else if (kind[i] == "example") {
        if (kind[i - 1] != "example" || starts_block[i]) {
            print ".IP \"\" 2\n.nf"
        }
        print escaped(text[i])
        if (kind[i + 1] != "example" || starts_block[i + 1]) {
            print ".fi"
        }
    }
}

END {
    # So that what is copied from the page is what the help says.
    escape["\\"] = "\\e"
    escape["-"] = "\\-"
    escape["'"] = "\\(aq"
    escape["`"] = "\\(ga"
    escape["~"] = "\\(ti"
    escape["^"] = "\\(ha"
    escape["\n"] = "\n.br\n"

    # Without a summary, the help's first sentence is one.
    for (i = 1; summary == "" && i <= items; i++) {
        if (kind[i] == "prose") {
            summary = tolower(substr(text[i], 1, 1)) substr(text[i], 2)
            sub(/\.( .*)?$/, "", summary)
        }
    }
    printf ".TH %s 1 \"\" \"%s\" \"User Commands\"\n.nh\n.ad l\n", toupper(name), version
    enter("NAME")
    print name " \\- " escaped(summary)
    enter("SYNOPSIS")
    for (i = 1; i <= items; i++) {
        if (kind[i] == "usage") {
            print ".HP 4\n" escaped(text[i])
        }
    }
    enter("DESCRIPTION")
    for (i = 1; i <= items; i++) {
        print_item(i)
    }
    enter("SEE ALSO")
    count = split(see_also, pages, " ")
    for (i = 1; i <= count; i++) {
        print ".BR " pages[i] " (1)" (i < count ? "," : "")
    }
}
