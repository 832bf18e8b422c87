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
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - uses: quarto-dev/quarto-actions/setup@v2
        with:
          version: 1.7.34
      - run: make setup
      - run: .venv/bin/snakemake all word --cores 8 --config renderer=quarto strict=true
      - run: .venv/bin/salmonref verify
      # The web report holds third parties' rows, so only the Word file is kept.
      - uses: actions/upload-artifact@v4
        with:
          name: report
          path: results/report.docx
