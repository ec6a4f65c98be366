# Each month, harvest DBpedia and Wikidata into harvested/, and propose what changed as a pull request.
# It runs once the repository variable DEMONYMS_CONTACT is set: see docs/harvest.md.
name: Harvest

on:
  schedule:
    - cron: "23 3 2 * *"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

concurrency: harvest

jobs:
  harvest:
    if: vars.DEMONYMS_CONTACT != ''
    runs-on: ubuntu-latest
    timeout-minutes: 340
    env:
      DEMONYMS_VOCAB: harvested
      DEMONYMS_CONTACT: ${{ vars.DEMONYMS_CONTACT }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install
        run: python -m pip install .
      - name: Build what is there, to compare with
        run: |
          demonyms init
          demonyms build --no-validate
          cp "$DEMONYMS_VOCAB/demonyms.ttl" "$RUNNER_TEMP/before.ttl"

      # A service that is down keeps its earlier tables. The run fails only if all are, or the build is not valid.
      - name: Harvest, build and compare
        run: |
          demonyms harvest all > "$RUNNER_TEMP/report.txt"
          sed -n 's/^[a-z-]*: not harvested: /::warning::&/p' "$RUNNER_TEMP/report.txt"
          demonyms diff --json "$RUNNER_TEMP/before.ttl" > "$RUNNER_TEMP/diff.json"

      - uses: actions/upload-artifact@v6
        with:
          name: diff
          path: ${{ runner.temp }}/diff.json

      - name: Propose the changes
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          # The dump can outgrow a git host's limit on one file, and the tables give it back.
          git add --all -- "$DEMONYMS_VOCAB" ':!*.lock' ':!*.ttl'
          git diff --cached --quiet && exit 0
          head -n 400 "$RUNNER_TEMP/report.txt" \
            | cut -c 1-140 | iconv -c -f utf-8 -t utf-8 | sed 's/^/    /' > "$RUNNER_TEMP/body.md"
          git switch --force-create harvest
          git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
            commit --quiet --message "Refresh from DBpedia and Wikidata"
          git push --force origin harvest
          if [ -n "$(gh pr list --head harvest --state open --json number --jq '.[].number')" ]; then
            gh pr edit harvest --body-file "$RUNNER_TEMP/body.md"
          else
            gh pr create --head harvest --title "Refresh from DBpedia and Wikidata" --body-file "$RUNNER_TEMP/body.md"
          fi
