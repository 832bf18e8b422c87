name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - uses: quarto-dev/quarto-actions/setup@v2
        with:
          version: 1.7.34
      - run: .ci/run

  report:
    runs-on: ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
        quarto: [1.7.34]
        include:
          - {system: ubuntu-latest, quarto: release}
    env:
      BIN: ${{ matrix.system == 'windows-latest' && '.venv/Scripts' || '.venv/bin' }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - uses: quarto-dev/quarto-actions/setup@v2
        with:
          version: ${{ matrix.quarto }}
      - run: python make.py setup
      - run: ${{ env.BIN }}/snakemake all word pdf public --cores 8 --config renderer=quarto strict=true
      - run: ${{ env.BIN }}/salmonref verify
      # The other editions may hold third parties' rows.
      - uses: actions/upload-artifact@v4
        with:
          name: report-${{ matrix.system }}-${{ matrix.quarto }}
          path: results/public
