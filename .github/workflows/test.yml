name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  readme:
    name: The README's commands, on Node ${{ matrix.node }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm start
      - run: npm test
      - run: npm run test:watchers
      - run: npm run lint
      - run: npm pack
      - name: Install the tarball in a new project
        run: |
          cd "$(mktemp -d)"
          npm init --yes
          npm install "$GITHUB_WORKSPACE"/jswright-*.tgz
          node --print "require('jswright').dump(new Set([1]))"
