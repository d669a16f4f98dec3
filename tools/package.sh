#!/usr/bin/env bash
# `make package`: an Octave package that carries the compiled library, so that installing it needs no Rust.
set -euo pipefail
name=phstat-$VERSION
stage=target/package/$name
rm -rf "$stage"
mkdir -p "$stage/inst"

# Octave puts only a package's top folder on the path.
cp -R matlab/+* matlab/plots/+* matlab/plots/private matlab/*.m matlab/[a-z]*/*.m matlab/private/standins/*.m "$stage/inst"
tools/bundle.sh "$stage/src"
cp matlab/mex/*.[ch] matlab/mex/*.cc "$stage/src"
cp packaging/octave.mk "$stage/src/Makefile"
cp LICENSE "$stage/COPYING"
mkdir "$stage/doc"
mv "$stage"/src/licences.txt "$stage"/src/rust-copyright.* "$stage/doc"
sed "s/@VERSION@/$VERSION/; s/@DATE@/$(date +%F)/" packaging/DESCRIPTION.in >"$stage/DESCRIPTION"
tar -C target/package -czf "$stage.tar.gz" "$name"
rm -rf "$stage"
echo "Wrote $stage.tar.gz"
