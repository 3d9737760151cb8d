name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      # The last is the default. `.ci/run` finds the oldest on the PATH by itself.
      - uses: actions/setup-python@v6
        with:
          python-version: |
            3.11
            3.13
      - name: Get the releases that the tests were written against
        run: |
          git clone --filter=blob:none --no-checkout https://github.com/prostep-ivip-e-V/vec "$RUNNER_TEMP/upstream"
          cd "$RUNNER_TEMP/upstream"
          git sparse-checkout set wiki/content/specifications
          git checkout --detach acdd2f87
          test -d wiki/content/specifications/vec/v210
      # The real documents and the ISO sample are not ours to ship. CI=false lets their tests skip.
      - name: Lint and test
        run: CI=false VECGEN_UPSTREAM="$RUNNER_TEMP/upstream" .ci/run

  # These have no upstream beside them, and Windows has no make.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Install
        run: python -m pip install --editable ".[dev]"
      - name: Install the browser that the site is tested in
        run: python -m playwright install chromium
      - name: Test
        run: python -m pytest -n auto
        env:
          # The tests that compare with upstream's files skip.
          CI: "false"
