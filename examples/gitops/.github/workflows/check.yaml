# Fails a pull request with a misspelt field, a wrong code or an overloaded axis.
name: Check axes
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      # No binary is published: set the variable to where you keep the source.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.AXISLIFE_REPOSITORY }}
          path: .axislife
      - uses: actions/setup-go@v5
        with:
          go-version-file: .axislife/go.mod
          cache-dependency-path: .axislife/go.sum
      - run: go -C .axislife install .
      - name: Check
        shell: bash
        run: kubectl kustomize plant | axislife check -
