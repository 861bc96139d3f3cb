# Tests the site, then publishes it to GitHub Pages. docs/hosting.md says how to turn it on.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      pages: read
    env:
      # Clippy's warnings and the features of the WebAssembly both change between releases of Rust.
      RUSTUP_TOOLCHAIN: 1.95.0
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - name: Install Rust
        run: >-
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
          --component clippy,rustfmt --target wasm32-unknown-unknown
      - name: Keep the tools between runs
        uses: actions/cache@v5
        with:
          path: |
            ~/.cache/substep/bin
            ~/.cache/substep/conda
          key: tools-${{ runner.os }}-${{ hashFiles('tools/install.sh', 'Cargo.toml') }}
      - name: Build and test the site
        run: .ci/run
      - name: Keep the files that cached scripts still ask for
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          site=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url)
          node tools/keep-previous.mjs "$site" dist
      # Pages takes a tar file in an artifact of this name.
      - run: tar --directory dist --create --file "$RUNNER_TEMP/artifact.tar" .
      - uses: actions/upload-artifact@v7
        with:
          name: github-pages
          path: ${{ runner.temp }}/artifact.tar
          retention-days: 1

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
