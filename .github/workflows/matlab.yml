# Tests a checkout, the zip archives and the add-on in real MATLAB on each system. A tag gets a release that holds them.
# MathWorks licenses these actions for public repositories; a private one needs the secret MLM_LICENSE_TOKEN.
name: MATLAB

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  MLM_LICENSE_TOKEN: ${{ secrets.MLM_LICENSE_TOKEN }}

jobs:
  mex:
    strategy:
      fail-fast: false
      matrix:
        # A MEX file loads in later releases, so each is built in an early one. Apple silicon starts with R2023b.
        include:
          - {os: ubuntu-24.04, release: R2023b, target: x86_64-unknown-linux-gnu}
          - {os: windows-2022, release: R2022b, target: x86_64-pc-windows-msvc}
          - {os: macos-15-intel, release: R2023b, target: x86_64-apple-darwin}
          - {os: macos-15, release: R2023b, target: aarch64-apple-darwin}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable
      - uses: matlab-actions/setup-matlab@v3
        with:
          release: ${{ matrix.release }}
      - name: Build and test
        uses: matlab-actions/run-command@v3
        with:
          command: addpath matlab tests/hosts; phstat_setup; phstat_selftest; host_checks
      - uses: actions/upload-artifact@v7
        with:
          name: mex-${{ matrix.target }}
          path: |
            matlab/mex/phstat_mex.mex*
            !matlab/mex/*.host
          if-no-files-found: error

  archives:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable
      - run: make dist
      - uses: actions/upload-artifact@v7
        with:
          name: archives
          path: target/dist/*.zip
          if-no-files-found: error

  # An archive as a user gets it. R2022b has the oldest MinGW.
  unzip:
    needs: archives
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: ubuntu-24.04, system: linux, release: latest}
          - {os: macos-15, system: macos, release: latest}
          - {os: windows-2025, system: windows, release: latest}
          - {os: windows-2022, system: windows, release: R2022b, mingw: 6.3.0}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          sparse-checkout: tests/hosts
      - uses: actions/download-artifact@v8
        with:
          name: archives
      - name: Install MinGW
        shell: pwsh
        if: matrix.mingw
        env:
          VERSION: ${{ matrix.mingw }}
        run: |
          choco install mingw --version $env:VERSION --allow-downgrade --no-progress -y
          $gcc = Get-ChildItem C:\tools, $env:ChocolateyInstall\lib\mingw -Recurse -Filter gcc.exe | Select-Object -First 1
          "MW_MINGW64_LOC=$($gcc.Directory.Parent.FullName)" >> $env:GITHUB_ENV
      - uses: matlab-actions/setup-matlab@v3
        with:
          release: ${{ matrix.release }}
      - name: Select MinGW
        if: matrix.mingw
        uses: matlab-actions/run-command@v3
        with:
          command: mex(['-setup:' fullfile(matlabroot, 'bin', 'win64', 'mexopts', 'mingw64.xml')], 'C')
      - uses: matlab-actions/run-command@v3
        with:
          command: >-
            found = dir('phstat-*-${{ matrix.system }}.zip'); unzip(found.name, 'study [1]');
            addpath(genpath('study [1]'), 'tests/hosts'); phstat_setup; phstat_selftest; host_checks; phstat_demo();

  pack:
    needs: mex
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable
      - uses: actions/download-artifact@v8
        with:
          pattern: mex-*
          merge-multiple: true
          path: target/binaries
      - name: Collect the licences
        run: |
          for target in x86_64-unknown-linux-gnu x86_64-pc-windows-msvc {x86_64,aarch64}-apple-darwin; do
            mkdir -p "target/binaries/lib/$target"
            tools/licences.sh "target/binaries/lib/$target" "$target"
          done
      - uses: matlab-actions/setup-matlab@v3
      - uses: matlab-actions/run-command@v3
        with:
          command: addpath packaging; pack_toolbox(fullfile(pwd, 'target', 'binaries'), fullfile(pwd, 'phstat.mltbx'))
      - uses: actions/upload-artifact@v7
        with:
          name: add-on
          path: phstat.mltbx
          if-no-files-found: error

  # The add-on as a user gets it, in the latest MATLAB and without the checkout.
  install:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: add-on
      - uses: matlab-actions/setup-matlab@v3
      - uses: matlab-actions/run-command@v3
        with:
          command: matlab.addons.install('phstat.mltbx'); phstat_selftest; phstat_demo();

  release:
    if: github.ref_type == 'tag'
    needs: [unzip, install]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: '{archives,add-on}'
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./*.zip phstat.mltbx --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
