#!/usr/bin/env bash
# bundle.sh FOLDER [TARGET]: writes all that linking statically needs: the library, phstat.h, native-libs.txt
# and the licences.
set -euo pipefail
out=$1
host=$(rustc -vV | sed -n 's/^host: //p')
target=${2:-$host}
build=(cargo rustc) built=target/release prefix=
if [[ $target != "$host" ]]; then
    build=(tools/cross.sh "$target" rustc --crate-type staticlib) built=target/cross/$target/release
    prefix=${target%%-*}-linux-gnu-
fi
mkdir -p "$out"
cp include/phstat.h "$out"
# If the build is there already, cargo replays the note that names the system's libraries.
"${build[@]}" --release --lib --locked --color never -- --print native-static-libs 2>"$out/log" || { cat "$out/log" >&2; exit 1; }
grep -o 'native-static-libs: .*' "$out/log" >"$out/native-libs.txt"

tools/licences.sh "$out" "$target"
rm -f "$out/libphstat.a" "$out/log"
case $target in
*linux*)
    # One object in which only the API is global, so that it cannot clash with another Rust library.
    grep -v '^ \*' include/phstat.h | grep -oP '\w+(?=\((?!\*))' >"$out/symbols"
    mapfile -t roots < <(sed 's/^/--undefined=/' "$out/symbols")
    "${prefix}ld" -r --gc-sections --force-group-allocation "${roots[@]}" "$built/libphstat.a" -o "$out/phstat.o"
    "${prefix}objcopy" --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd \
        --keep-global-symbols="$out/symbols" "$out/phstat.o"
    "${prefix}objcopy" --strip-unneeded "$out/phstat.o"
    "${prefix}ar" rcs "$out/libphstat.a" "$out/phstat.o"
    rm "$out/symbols" "$out/phstat.o"
    ;;
*windows-gnu)
    # The linker of MATLAB's MinGW add-on warns of each directive and each piece of bitcode that it does not know.
    # Rust's own objcopy is used, since that of GNU takes minutes here. Members that hold only debugging data go first.
    cp "$built/libphstat.a" "$out"
    ar t "$out/libphstat.a" | sed -n '/\.dwo$/p' | xargs -r ar dS "$out/libphstat.a"
    LD_LIBRARY_PATH=$(rustc --print sysroot)/lib "$(rustc --print target-libdir)/../bin/rust-objcopy" \
        --remove-section={.drectve,.llvmbc,.llvmcmd} "$out/libphstat.a"
    x86_64-w64-mingw32-ranlib "$out/libphstat.a"
    ;;
*msvc) cp "$built/phstat.lib" "$out" ;;
*) cp "$built/libphstat.a" "$out" ;;
esac
