# shellcheck shell=bash source=tests/support.sh
source "$(dirname "$0")/../support.sh"

for _ in {1..40}; do
    for pair in 'Dogs NNS bark VBP' 'She PRP swims VBZ' 'Birds NNS sang VBD' 'Rain NN fell VBD'; do
        read -r noun noun_tag verb verb_tag <<<"$pair"
        printf '1\t%s\t_\t_\t%s\t_\t2\tnsubj\t_\t_\n2\t%s\t_\t_\t%s\t_\t0\troot\t_\t_\n\n' \
            "$noun" "$noun_tag" "$verb" "$verb_tag"
    done
done >small.conllu

echo 'The birds sang in the rain. no { prose } here. She swims in the old lake.' |
    sed 's/ no/\nno/' >text.txt

train() {
    "$built/emend-train" "$checkout/grammars/en" "$@"
}

expect 0 '160 trees, 2 sentences of text*epoch 8 of 8*epoch 2 of 2*tags 9?.?%, heads 99.?%' train one.weights small.conllu 8 text.txt 2
expect 0 '*' train two.weights small.conllu 8 text.txt 2
expect 0 '' cmp one.weights two.weights
printf '1\tDogs\n' >short.conllu
expect 2 '*short.conllu:1: expected 10 columns*' train none.weights short.conllu 1
