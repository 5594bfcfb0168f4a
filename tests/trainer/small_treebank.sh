# shellcheck shell=bash source=tests/support.sh
source "$(dirname "$0")/../support.sh"

for _ in {1..12}; do
    for words in 'Hij VNW|pers is ziek' 'Zij VNW|pers was moe' 'Het VNW|pers is mooi'; do
        read -r subject tag copula predicate <<<"$words"
        printf '%s\t%s\t_\t_\t%s\t_\t%s\t%s\t_\t_\n' 1 "$subject" "$tag" 3 nsubj 2 "$copula" 'WW|pv' 3 cop \
            3 "$predicate" 'ADJ|vrij' 0 root 4 . LET 3 punct
        echo
    done
done >small.conllu
printf '%s\n' 'Hij is vandaag erg ziek.' 'Zij was gisteren heel moe.' 'De van de op de het.' >text.txt

# The grammar labels the two sentences that it can parse, and leaves the third out.
expect 0 '36 trees, 3 sentences of text*2 of 3 sentences parsed*epoch 4 of 4*' \
    "$built/emend-train" "$checkout/grammars/nl" one.weights small.conllu 100 text.txt 4
