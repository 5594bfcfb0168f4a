# shellcheck shell=bash source=tests/support.sh
source "$(dirname "$0")/../support.sh"

# changed FILE EXPRESSION: a copy of german-union, in g, with one file edited.
changed() {
    rm -rf g
    cp -r "$checkout/grammars/fragments/german-union" g
    sed -i "$2" "g/$1"
}

changed grammar.tables '/^complementiser$/d'
expect 1 '*"dass" (complementiser) breaks the termination condition: the meaning of element 1 of SUBCAT*' \
    emend grammar check --grammar g
changed grammar.tables '/^bare-infinitival$/d'
expect 1 '*the empty sign bare-infinitival breaks the termination condition*' emend grammar check --grammar g
changed grammar.tdl 's/RECIPIENT #recipient, CONTENT/CONTENT/'
expect 1 '*"versprechen" (promising) breaks*element 2 of SUBCAT*' emend grammar check --grammar g

# An empty marker that can take its own result still applies once.
changed grammar.tdl 's/^bare-infinitival := .*/bare-infinitival := @marks(finite) \& [ SYN.SUBCAT.FIRST.SUBCAT < > ]./'
for strategy in chart head-corner; do
    expect 0 '{"status": "full", "readings": 1,*' \
        emend parse --grammar g --strict --format json --strategy $strategy --text 'jemand es liest'
done
expect 0 $'es jemand liest\tjemand es liest\tdass*' emend roundtrip --grammar g --all --text 'jemand es liest'

changed grammar.tdl 's/"insert"/"sideways"/'
expect 2 '*rule "head-argument" is given the ORDER "sideways"; choose from*' \
    emend parse --grammar g --text 'dass jemand es liest'
