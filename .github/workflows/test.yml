# Lint and test without the outside data. `.ci/run` is the run that has it.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: make lint
      - run: .venv/bin/python -m tools.check_collection
      - run: .venv/bin/demonyms build --check
      # With CI set, a test that lacks its data or program fails instead of skipping.
      - run: env -u CI make test
