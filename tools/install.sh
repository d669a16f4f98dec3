#!/usr/bin/env bash
# `make install`, which sets PREFIX, LIBDIR, VERSION and perhaps DESTDIR.
set -euo pipefail
umask 022
[[ $PREFIX == /* ]] || PREFIX=$PWD/$PREFIX
[[ $LIBDIR == /* ]] || LIBDIR=$PWD/$LIBDIR
root=${DESTDIR:-}$PREFIX
lib=${DESTDIR:-}$LIBDIR
toolbox=$root/share/phstat/matlab

mkdir -p "$root/include" "$lib/pkgconfig" "$lib/cmake/phstat" "$toolbox" "$root/share/doc/phstat"
install -m 644 include/phstat.h include/phstat.hpp "$root/include"
install -m 644 LICENSE README.md "$root/share/doc/phstat"
cp -R docs examples "$root/share/doc/phstat"
# An older MEX file would be taken as current, and may be loaded; removing it leaves running sessions intact.
rm -f "$toolbox"/mex/phstat_mex.* "$toolbox"/mex/*.oct
# In that folder, as earlier releases had it, the stand-ins would shadow MATLAB's classes.
rm -rf "$toolbox/standins"
cp -R matlab/. "$toolbox"
find "$toolbox/mex" -name 'phstat_mex.*' \( ! -newer target/release/libphstat.a -o ! -name '*.mex*' \) -delete
tools/bundle.sh "$toolbox/mex/lib"
install -m 644 "$toolbox/mex/lib/libphstat.a" "$lib"

if [[ $(uname) == Darwin ]]; then
    shared=libphstat.1.dylib
    install target/release/libphstat.dylib "$lib/$shared"
    install_name_tool -id "$LIBDIR/$shared" "$lib/$shared"
    ln -sf "$shared" "$lib/libphstat.dylib"
else
    shared=libphstat.so.1
    install target/release/libphstat.so "$lib/$shared.$VERSION"
    ln -sf "$shared.$VERSION" "$lib/$shared"
    ln -sf "$shared" "$lib/libphstat.so"
fi

# libgcc_s has no static form, and every compiler driver adds the right one itself.
native=$(sed 's/^[^:]*: //; s/-lgcc_s //' "$toolbox/mex/lib/native-libs.txt")
fill() {
    local text
    text=$(<"packaging/$1.in")
    text=${text//@PREFIX@/"$PREFIX"}
    text=${text//@LIBDIR@/"$LIBDIR"}
    text=${text//@VERSION@/$VERSION}
    text=${text//@SHARED@/$shared}
    printf '%s\n' "${text//@NATIVE@/$native}" >"$2/$1"
}
fill phstat.pc "$lib/pkgconfig"
fill phstatConfig.cmake "$lib/cmake/phstat"
fill phstatConfigVersion.cmake "$lib/cmake/phstat"
echo "Installed. In MATLAB or Octave: addpath('$PREFIX/share/phstat/matlab'); phstat_setup"
