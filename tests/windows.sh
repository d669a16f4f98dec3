#!/usr/bin/env bash
# The Windows build under Wine: the Rust and C tests, the gateway's MATLAB branch, and the set-up's command for cargo.
# shellcheck source=tests/common.sh
source "$(dirname "$0")/common.sh"
target=x86_64-pc-windows-gnu
bin=$PWD/target/windows
export WINEPREFIX=$bin/wine WINEDEBUG=-all WINEPATH=Z:$bin
compile=(x86_64-w64-mingw32-gcc -O1 -Wall -Wextra -Werror -pedantic -Iinclude -static)

mkdir -p "$bin"
"${compile[@]}" -shared tests/private/windows/bcryptprimitives.c -o "$bin/bcryptprimitives.dll" -ladvapi32
tools/bundle.sh "$bin/lib" $target
read -ra link <<<"$bin/lib/libphstat.a $(cut -d : -f 2 "$bin/lib/native-libs.txt")"

for program in tests/c/abi tests/c/threads examples/group_test examples/homology; do
    "${compile[@]}" -std=gnu11 "$program.c" -o "$bin/${program##*/}.exe" "${link[@]}" -pthread
done
# Windows ends its lines otherwise.
run=(bash -o pipefail -c 'wine "$@" | tr -d "\r"' -)
expect '' "${run[@]}" "$bin/abi.exe"
expect '' "${run[@]}" "$bin/threads.exe" 0
expect 'Betti numbers: 1 1' "${run[@]}" "$bin/homology.exe"
expect "$answer" "${run[@]}" "$bin/group_test.exe" "Z:$stack" in1 5

# The import library of MATLAB's older MinGW add-on lacks GetHostNameW, and its linker knows no directives.
mkdir -p "$bin/old"
cp "$(x86_64-w64-mingw32-gcc -print-file-name=libws2_32.a)" "$bin/old"
member=$(x86_64-w64-mingw32-nm -A "$bin/old/libws2_32.a" | grep ' T GetHostNameW$' | cut -d : -f 2)
x86_64-w64-mingw32-ar ds "$bin/old/libws2_32.a" "$member"
expect '' test "$(x86_64-w64-mingw32-nm "$bin/old/libws2_32.a" | grep -c GetHostNameW)" = 0
expect '' test "$(x86_64-w64-mingw32-objdump -h "$bin/lib/libphstat.a" | grep -c drectve)" = 0

# As in MATLAB, the gateway is a library of its own that imports the host's functions from another.
printf 'LIBRARY phstat_mex.mexw64\nEXPORTS\nmexFunction\n' >"$bin/gateway.def"
x86_64-w64-mingw32-dlltool -d "$bin/gateway.def" -l "$bin/gateway.a"
"${compile[@]}" -std=gnu11 -shared tests/gateway/{matrix,mex}.c "$bin/gateway.a" -o "$bin/libmx.dll"
"${compile[@]}" -std=gnu99 -shared -Itests/gateway matlab/mex/*.c "$bin/gateway.def" "$bin/libmx.dll" "-L$bin/old" \
    "${link[@]}" -o "$bin/phstat_mex.mexw64"
"${compile[@]}" -std=gnu11 tests/gateway/replay.c "$bin/libmx.dll" -o "$bin/replay.exe"
expect ' 0 failed' tests/gateway/record.sh "$bin/calls"
"${run[@]}" "$bin/replay.exe" "Z:$bin/calls"
"${run[@]}" "$bin/replay.exe" "Z:$bin/calls" starve

# A cargo in rustup's folder that needs MinGW's dlltool, and that logs its build in the folder where it runs.
fake="$bin/set up"
rm -rf "$fake"
mkdir -p "$fake/mingw" "$fake/checkout"
profile=$(winepath "$("${run[@]}" cmd /c echo %USERPROFILE%)")
mkdir -p "$profile/.cargo/bin"
printf '@echo native-static-libs: -lntdll\r\n' >"$fake/mingw/dlltool.bat"
printf '@if "%%1" == "-vV" goto about\r\n@echo %%* >built\r\n@call dlltool\r\n@exit /b\r\n:about\r\n@echo host: %s\r\n' $target \
    >"$profile/.cargo/bin/cargo.bat"
octave=(octave-cli --quiet --norc --no-history --eval)
start="addpath matlab tests/private/windows; host = struct('target', 'x86_64-pc-windows-msvc', 'tools', 'Z:$fake/mingw');"
build="[~, native] = phstat_build.cargo_library('Z:$fake/checkout', host); disp(native{1})"
expect 'rustup override set stable-x86_64-pc-windows-msvc' "${octave[@]}" "$start try, $build; catch e, disp(e.message); end"
expect '' test ! -e "$fake/checkout/built"
expect '-lntdll' "${octave[@]}" "$start host.target = '$target'; $build"
expect 'rustc --release' cat "$fake/checkout/built"

tools/cross.sh $target test --release --locked --test suite -- --skip validity
report Windows
