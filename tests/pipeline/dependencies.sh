# shellcheck shell=bash source=tests/support.sh
source "$(dirname "$0")/../support.sh"

# The word, its head and its relation.
arcs() {
    emend parse --format conllu --text "$1" | awk -F '\t' 'NF == 10 { printf "%s/%s/%s ", $2, $7, $8 }'
}

expect 0 'The/2/det dogs/4/nsubj have/4/aux chased/0/root a/6/det cat/4/obj ./4/punct ' \
    arcs 'The dogs have chased a cat.'
expect 0 'We/2/nsubj bought/0/root bread/2/obj ,/5/punct milk/3/conj and/7/cc eggs/3/conj ./2/punct ' \
    arcs 'We bought bread, milk and eggs.'

# A partial analysis is still one tree.
expect 0 '*# status = partial*' emend parse --strict --format conllu --text 'She the of are the.'
expect 0 1 grep -c $'\t0\troot\t' <<<"$(emend parse --strict --format conllu --text 'She the of are the.')"
