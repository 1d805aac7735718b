# Shows what a pull request does to the axes, and fails it if it makes a design worse. Wear never fails it.
name: Check axes
on: pull_request
permissions:
  contents: read
defaults:
  run:
    shell: bash # with pipefail
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2 # the merge, and the branch that it goes into
      # No binary is published. Set the variable to where you keep the source, and the secret to a token that may read it.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.AXISLIFE_REPOSITORY }}
          token: ${{ secrets.AXISLIFE_TOKEN || github.token }}
          persist-credentials: false
          path: .axislife
      - uses: actions/setup-go@v5
        with:
          go-version-file: .axislife/go.mod
          cache-dependency-path: .axislife/go.sum
      - run: go -C .axislife install .
      - name: Render both versions
        run: |
          kubectl kustomize plant > "$RUNNER_TEMP/new.yaml"
          git worktree add --detach "$RUNNER_TEMP/old" HEAD^1
          kubectl kustomize "$RUNNER_TEMP/old/plant" > "$RUNNER_TEMP/old.yaml" || echo "The old version does not render, so every axis counts as added."
      # To see how the replace-by dates move, fetch a backup into $RUNNER_TEMP/backups in a step of your own.
      - name: Review
        run: |
          cd "$RUNNER_TEMP"
          mkdir -p backups
          axislife check new.yaml backups --against old.yaml --fail-on design -o markdown | tee -a "$GITHUB_STEP_SUMMARY"
