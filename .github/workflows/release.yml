# Attach the dumps, synonym files, shapes and checksums to a tag such as v1.1.0: see docs/citing.md.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install
        run: python -m pip install .
      - name: Check the tag and the vocabulary
        run: |
          if [ "$(demonyms --version)" != "demonyms ${GITHUB_REF_NAME#v}" ]; then
            echo "The tag $GITHUB_REF_NAME is not the version of $(demonyms --version)" >&2
            exit 1
          fi
          demonyms build --check
          demonyms validate --profile full
      - name: Write the files
        run: demonyms release "$RUNNER_TEMP/release"
      # The release is there already if the tag was made on the web, or this is a second run.
      - name: Attach them
        run: |
          if ! gh release view "$GITHUB_REF_NAME" > /dev/null; then
            gh release create "$GITHUB_REF_NAME" --verify-tag --notes-file "$RUNNER_TEMP/release/CITATION.txt"
          fi
          gh release upload "$GITHUB_REF_NAME" --clobber "$RUNNER_TEMP"/release/*
