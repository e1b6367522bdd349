name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # As root on Debian, `npm test` installs every program that a suite needs, and none may be skipped.
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        node: ['20', current]
    container:
      image: node:${{ matrix.node }}-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  desktop:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: lts/*
          cache: npm
      - name: Install the PDF readers and Redis
        if: runner.os == 'macOS'
        run: brew install poppler qpdf redis
      - name: Install the PDF readers
        if: runner.os == 'Windows'
        run: |
          C:\msys64\usr\bin\pacman.exe -Sy --noconfirm mingw-w64-ucrt-x86_64-poppler mingw-w64-ucrt-x86_64-qpdf
          Add-Content $env:GITHUB_PATH C:\msys64\ucrt64\bin
      - run: npm run demo
      # Suites whose programs are missing here are skipped by name. The embedded converter does the exports.
      - run: npm test
        env:
          CI: 'false'
