#!/usr/bin/env bash
# licences.sh FOLDER TARGET: writes the licences of everything that the library for that platform links in.
set -euo pipefail
shopt -s nullglob nocaseglob
manifests=$(cargo metadata --locked --format-version 1 --filter-platform "$2" | grep -o '"manifest_path":"[^"]*' | cut -d '"' -f 4)
{
    echo "phstat is linked with these Rust crates, and with Rust's standard library (see rust-copyright.*)."
    echo "Parts of the crate faer are under the Mozilla Public License 2.0. Their source, which phstat does not change, is"
    echo "in that crate: take the version named below from https://crates.io/crates/faer or from its repository."
    cargo tree --locked --target "$2" --edges normal,no-proc-macro --prefix none --format '{p}|{l}|{r}' |
        sed '1d; s/ (\*)$//' | sort -u | while IFS='| ' read -r name version licence; do
        printf '\n======== %s %s: %s\n' "$name" "$version" "${licence/|/, }"
        folder=$(dirname "$(grep -F -e "/$name-${version#v}/" -e "/$name/Cargo.toml" <<<"$manifests" | head -n 1)")
        own=("$folder"/{licen[cs]e,unlicense}*) others=("$folder"/{copying,copyright,notice}*)
        if ((${#own[@]} == 0)) && [[ ! -e $folder/COPYING ]]; then
            # The crate names its licence without holding the text.
            [[ $licence == *MIT* ]] || { echo "$name has no text of its licence, $licence" >&2; exit 1; }
            echo "Copyright (c) the authors of $name"
            sed -n '/^Permission/,$p' LICENSE
        fi
        find /dev/null ${own[@]+"${own[@]}"} ${others[@]+"${others[@]}"} -type f -exec cat {} +
    done
} >"$1/licences.txt"

for notice in "$(rustc --print sysroot)"/share/doc/rust/COPYRIGHT-library.htm[l] /usr/share/doc/rustc*/copyrigh[t]; do
    [[ $notice == *.html ]] && kind=html || kind=txt
    cp "$notice" "$1/rust-copyright.$kind"
    exit
done
echo "Rust's standard library is under MIT OR Apache-2.0; see https://www.rust-lang.org/policies/licenses" >"$1/rust-copyright.txt"
