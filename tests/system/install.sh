# shellcheck shell=bash source=tests/support.sh
source "$(dirname "$0")/../support.sh"

quietly() {
    "$@" >log 2>&1 || cat log
}

# A project that fetches a copy of this checkout.
mkdir source
git -C "$checkout" ls-files -z --cached --others --exclude-standard |
    tar -C "$checkout" --null --files-from - --ignore-failed-read -c | tar -C source -x
git -C source init --quiet --initial-branch main
git -C source add --all
git -C source -c user.name=test -c user.email= commit --quiet --message copy
expect 0 '' quietly cmake -S source/examples -B fetched "-DEMEND_GIT=file://$scratch/source" -DCMAKE_BUILD_TYPE=Debug
expect 0 '' quietly cmake --build fetched --parallel 2
expect 0 'He went home.' fetched/correct 'He goed home.'

# An installation that has been moved, and that names neither the checkout nor the build folder.
expect 0 '' quietly cmake --install "$built" --prefix "$scratch/first" --strip
mv first prefix
expect 1 '' grep -rlF -e "$checkout" -e "$built" prefix
expect 0 'She swims.' prefix/bin/emend correct --text 'She swim.'
library=$(dirname "$(find "$scratch/prefix" -name libemend.a)")
foreign() {
    nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 !~ /^emend_/ }' | sort -u
}
expect 0 0 foreign "$library/libemend.a"
expect 0 0 foreign --dynamic "$library/libemend.so"
expect 0 '*.SH OPTIONS*in\\-place*' cat prefix/share/man/man1/emend.1
# shellcheck disable=SC2016
expect 0 'import' bash -c 'source prefix/share/bash-completion/completions/emend
    COMP_WORDS=(emend lexicon im) COMP_CWORD=2; _emend; echo "${COMPREPLY[@]}"'

expect 0 '' quietly cmake -S source/examples -B found "-DCMAKE_PREFIX_PATH=$scratch/prefix"
expect 0 '' quietly cmake --build found
expect 0 'She swims.' found/correct
export PKG_CONFIG_PATH=$library/pkgconfig
read -ra flags < <(pkg-config --cflags --libs --static emend)
expect 0 '' cc source/examples/correct.c -o prefix/bin/static "${flags[@]/-lemend/-l:libemend.a}"
expect 0 'She swims.' prefix/bin/static

expect 0 '' quietly cpack --config "$built/CPackConfig.cmake" -B packages
expect 0 '*libhunspell*libsqlite3*' dpkg-deb --field packages/emend_*.deb Depends
dpkg-deb --extract packages/emend_*.deb unpacked
expect 0 'She swims.' unpacked/usr/bin/emend correct --text 'She swim.'
expect 2 '*there is no language "nl"*' unpacked/usr/bin/emend correct --lang nl --text 'Hij werk.'
dpkg-deb --extract packages/emend-nl_*.deb unpacked
expect 0 'Hij werkt hier.' unpacked/usr/bin/emend correct --lang nl --text 'Hij werk hier.'
