# shellcheck shell=bash
# Where `run` and `prepare` find things, in a checkout or in an installation.

fail() {
    printf '%s: %s\n' "$0" "$*" >&2
    exit 2
}

scenarios=$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")
root=$(dirname -- "$scenarios")

is_checkout() {
    [[ -e $root/CMakeLists.txt ]]
}

find_chromatune() {
    local own=$root/../../bin/chromatune # from PREFIX/share/chromatune
    if is_checkout; then
        own=$root/build/bin/chromatune
    fi
    if [[ -n ${CHROMATUNE_BUILD-} ]]; then
        own=$CHROMATUNE_BUILD/bin/chromatune
        [[ -x $own ]] || fail "CHROMATUNE_BUILD is $CHROMATUNE_BUILD, which has no bin/chromatune"
    elif [[ ! -x $own ]]; then
        own=$(type -P chromatune) ||
            fail "chromatune was not found; put it on PATH, or build it:" \
                "cmake -B build && cmake --build build"
    fi
    realpath -- "$own"
}

# The folder from which the paths in a scenario.txt start, and below which its graphs are made.
# Nothing is written into an installation, even by a user who may.
find_work() {
    local usual=${XDG_DATA_HOME:-${HOME-}/.local/share}/chromatune
    if [[ -z ${CHROMATUNE_DATA-} ]] && is_checkout && [[ -w $scenarios/instances ]]; then
        printf '%s\n' "$root"
    else
        realpath -m -- "${CHROMATUNE_DATA:-$usual}/aclib"
    fi
}
