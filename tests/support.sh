# shellcheck shell=bash
# What the command-line tests share. Each is given the build folder, and runs in a scratch folder.
set -uo pipefail

built=$1
# shellcheck disable=SC2034
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
languages=${EMEND_DATA-$built/share/emend}
scratch=$(mktemp -d)
cd "$scratch" || exit 1
export XDG_DATA_HOME=$scratch/data
failures=0
trap 'status=$?; rm -rf "$scratch"; exit $((status || failures))' EXIT

emend() {
    "$built/emend" "$@"
}

# expect STATUS PATTERN COMMAND...: the command's output and errors together must match the pattern.
expect() {
    local status=$1 pattern=$2 output found=0
    shift 2
    output=$("$@" 2>&1) || found=$?
    # shellcheck disable=SC2053
    [[ $found == "$status" && $output == $pattern ]] && return
    printf 'line %s: %s\nexpected %s: %s\nfound %s: %s\n' "${BASH_LINENO[0]}" "$*" "$status" \
        "$pattern" "$found" "$output" >&2
    failures=$((failures + 1))
}
