#!/usr/bin/env bash
# The toolbox archive and the Octave package, with no Rust, in the Octave of a newer Debian. It needs root.
# SUITE names the release of Debian, and MIRROR where to get it; by default that is where apt gets this one.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
suite=${SUITE:-sid}
root=$PWD/target/private/debian-$suite
# shellcheck disable=SC2016
mirror=${MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' | grep -v security | head -n 1)}
inside=(chroot "$root" env -i -C /opt PATH=/usr/bin:/usr/sbin HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive)

if [[ ! -e $root/ready ]]; then
    rm -rf "$root"
    mkdir -p "$root"
    debootstrap --variant=minbase --include=ca-certificates "$suite" "$root" "$mirror" >"$root.log"
    cp -Rn /etc/apt/apt.conf.d "$root/etc/apt"
    cp /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/certs"
    "${inside[@]}" apt-get install -y -qq --no-install-recommends octave octave-dev make gnuplot-nox fonts-freefont-otf \
        ghostscript texinfo >>"$root.log"
    touch "$root/ready"
fi

rm -rf "${root:?}"/opt/* "$root"/root/.{local,config}
unzip -q target/dist/phstat-*-linux.zip -d "$root/opt"
mv "$root/opt/phstat" "$root/opt/matlab"
mv "$root"/opt/matlab/{docs,examples,README.md} "$root/opt"
cp -R Cargo.toml tests tools "$root/opt"
cp target/package/phstat-*.tar.gz "$root/opt/phstat.tar.gz"
octave=("${inside[@]}" octave-cli --quiet --norc --no-history --eval)
"${octave[@]}" "disp(['Octave ' version()]); addpath matlab; phstat_setup; phstat_selftest"
# One test asks for cargo, and one for the memory that /proc reports.
"${octave[@]}" "addpath matlab examples tests/octave; phstat_setup; exit(run_tests('^(?!.*(cargo_is_found|do_not_grow_memory)).') > 0)"
installed=$("${octave[@]}" 'pkg install -local phstat.tar.gz' 2>&1)
expect '' test -z "$(grep warning <<<"$installed")"
expect '' "${octave[@]}" 'pkg load phstat; phstat_selftest'
report 'new Octave'
