# shellcheck shell=bash
# Bash completion for chromatune and its wrappers. It needs only bash itself.
#
# The build appends _chromatune_words, whose lines are PAGE:WORD:VALUES. PAGE is a program or
# chromatune-COMMAND, and VALUES is an option's choices, FILE, DIR, VALUE, or nothing for a flag.

_chromatune_values() {
    local page=$1 option=$2 values
    values=$(_chromatune_words | sed -n "s/^$page:$option://p")
    # A help text may leave an option's values to that of another command.
    if [[ $values == VALUE || (-z $values && $option != --help) ]]; then
        values=$(_chromatune_words | sed -n "s/^chromatune-\(solve\|info\):$option://p" |
            sed -n '/^[a-z]/{p;q;}' | grep . || echo "$values")
    fi
    echo "$values"
}

# Once a solver is named, the others' parameters are left out.
_chromatune_options() {
    local page=$1 solver='' other line=" ${COMP_WORDS[*]} " hidden='^$'
    [[ $line =~ \ --solver\ (=\ )?([a-z0-9_]+)\  ]] && solver=${BASH_REMATCH[2]}
    for other in ${solver:+$(_chromatune_values chromatune-solve --solver)}; do
        [[ $other == "$solver" ]] || hidden+="|^--${other}_"
    done
    _chromatune_words | sed -n "s/^$page:\(--[^:]*\):.*/\1/p" | grep -Ev "$hidden"
}

_chromatune() {
    local current=${COMP_WORDS[COMP_CWORD]} at=$((COMP_CWORD - 1)) page=${1##*/} first=1 words=''
    # Bash makes three words of --name=value.
    if [[ $current == = ]]; then
        current=''
    elif [[ ${COMP_WORDS[at]} == = ]]; then
        at=$((at - 1))
    fi
    if [[ $page == chromatune || $page == chromatune-mpi ]] && ((COMP_CWORD > 1)) &&
        [[ ${COMP_WORDS[1]} != help ]]; then
        page=chromatune-${COMP_WORDS[1]} first=2
    elif [[ ${COMP_WORDS[1]} == help ]] && ((COMP_CWORD == 2)); then
        first=2
    fi
    COMPREPLY=()
    [[ $page =~ ^[a-z0-9-]+$ ]] || return 0
    if [[ ${COMP_WORDS[at]} =~ ^--[A-Za-z0-9_-]+$ ]]; then
        words=$(_chromatune_values "$page" "${COMP_WORDS[at]}")
    fi
    if [[ -z $words && $current == -* ]]; then
        words=$(_chromatune_options "$page")
    elif [[ -z $words ]] && ((COMP_CWORD == first)); then
        words=$(_chromatune_words | sed -n "s/^$page:\([^-][^:]*\):.*/\1/p")
    fi
    case $words in
    '' | FILE) compopt -o default 2>/dev/null ;;
    DIR) compopt -o dirnames 2>/dev/null ;;
    VALUE) ;;
    *) mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current") ;;
    esac
    return 0
}
