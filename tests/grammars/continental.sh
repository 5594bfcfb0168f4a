# shellcheck shell=bash source=tests/support.sh
source "$(dirname "$0")/../support.sh"

comes_back() {
    local language=$1 sentence
    shift
    for sentence; do
        expect 0 "$sentence" emend roundtrip --quick --strict --lang "$language" --text "$sentence"
    done
}

# A logical form keeps a rarer gender, an old dative, and the case after "als".
comes_back de 'Die Leitern stehen am See.' 'Wir sind in dem Büro.' 'Er wohnt auf dem Lande.' \
    'Er bezeichnete das als großen Schritt.'

# A hyphen is written onto its word.
comes_back de 'Die Garten- und Hausarbeit ist schwer.' 'Er ist der Staats- und Parteichef.'

# Phrases of the lexicon that have a capital inside.
expect 0 '*zu_Hause*' emend parse --quick --lang de --text 'Ich bin heute zu Hause.'
comes_back de 'Ich bin der Meinung, dass das stimmt.'
expect 0 '*v._Chr.*' emend parse --quick --lang de --text 'Er lebte um 500 v. Chr. in Athen.'

comes_back de 'Der eine Mann kam.' 'Wie viel Geld brauchst du?'
comes_back nl 'Iemand anders heeft gebeld.'

# Verbs whose last part is no word by itself, and one that is also inseparable.
comes_back de 'Sie haben die Arbeiter ausgebeutet.' 'Er schüchtert mich ein.' \
    'Er hat den Zaun durchbrochen.' 'Der Ort wurde eingemeindet.'
comes_back nl 'Hij daagt mij uit.' 'Zij heeft hem uitgedaagd.'

comes_back de 'Er sagte, ich solle warten.' 'Sie hat sechsundvierzig Bücher.' 'Getanzt wird nur hier.'
