---
name: Release

"on":
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  checks:
    uses: ./.github/workflows/checks.yml

  build:
    runs-on: ubuntu-24.04
    # The scripts are for Debian. Their chroots need mounts, and so a privileged container.
    container:
      image: debian:bookworm
      options: --privileged
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v5
      - run: scripts/release "$GITHUB_REF_NAME"
      - run: scripts/test-pi build/release/tm163xd_*_debian13_*.deb
      - uses: actions/upload-artifact@v6
        with:
          name: release
          path: build/release/

  publish:
    needs: [checks, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: release
      - name: Attach the files to the tag
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
