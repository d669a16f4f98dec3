#!/usr/bin/env bash
# Installs what the named groups of tools lack, after saying so; or says what to install, and fails.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()
# need PACKAGE TEST...: notes the Debian package if the test fails.
need() { "${@:2}" >/dev/null 2>&1 || missing+=("$1"); }
has() { command -v "$1"; }
has_fonts() { ! has dpkg || dpkg -s fonts-freefont-otf; }

wheels=()
for group in "$@"; do
    case $group in
    compiler)
        has cargo >/dev/null || { echo "phstat needs Rust: install it with rustup, then run this again." >&2; exit 1; }
        need build-essential has cc
        ;;
    octave)
        need octave has octave-cli
        need octave-dev has mkoctfile
        ;;
    tests)
        need g++ has c++
        need git has git
        need cmake has cmake
        need pkg-config has pkg-config
        need valgrind has valgrind
        need tcsh has tcsh
        need openmpi-bin has mpirun
        need libopenmpi-dev mpicc -E -include mpi.h -x c /dev/null
        need gnuplot-nox has gnuplot
        need ghostscript has gs
        need fonts-freefont-otf has_fonts
        ;;
    linters)
        need shellcheck has shellcheck
        need python3-venv python3 -c 'import ensurepip'
        { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1 || rustup component add rustfmt clippy
        wheels+=(tools/linters.txt)
        ;;
    arm)
        need gcc-aarch64-linux-gnu has aarch64-linux-gnu-gcc
        need libc6-dev-arm64-cross test -e /usr/aarch64-linux-gnu/include/stdio.h
        need qemu-user has qemu-aarch64
        ;;
    mingw) need gcc-mingw-w64-x86-64-win32 has x86_64-w64-mingw32-gcc ;;
    wine)
        need wine has wine
        need wine64 has wine
        ;;
    rust-sources)
        need rustc-web test -x /usr/bin/rustc
        need cargo-web test -x /usr/bin/cargo
        need rust-web-src test -d /usr/lib/rustlib/src/rust/library
        ;;
    slurm)
        need munge has munged
        need slurmctld has slurmctld
        need slurmd has slurmd
        need slurm-client has sbatch
        ;;
    debootstrap) need debootstrap has debootstrap ;;
    zig)
        need python3-venv python3 -c 'import ensurepip'
        wheels+=(tools/zig.txt)
        ;;
    archives)
        need zip has zip
        need unzip has unzip
        ;;
    peers)
        need python3-venv python3 -c 'import ensurepip'
        wheels+=(benches/requirements.txt)
        ;;
    *) echo "unknown group: $group" >&2; exit 2 ;;
    esac
done

if ((${#missing[@]})); then
    as_root=(env DEBIAN_FRONTEND=noninteractive)
    ((EUID == 0)) || as_root=(sudo -n "${as_root[@]}")
    if ! has apt-get >/dev/null || ! "${as_root[@]}" true 2>/dev/null; then
        echo "Please install these (Debian's names), then run this again: ${missing[*]}" >&2
        exit 1
    fi
    echo "Installing missing packages with apt-get: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
fi

for list in ${wheels[@]+"${wheels[@]}"}; do
    if ! cmp -s "$list" "target/venv/${list##*/}"; then
        echo "Installing the Python packages of $list into target/venv"
        python3 -m venv target/venv
        target/venv/bin/pip install --quiet -r "$list"
        cp "$list" target/venv/
    fi
done
