---
name: Checks

"on":
  push:
    branches: ["**"]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  checks:
    # From 26.04 on, Ubuntu's address randomisation may crash the sanitizers of GCC 12.
    runs-on: ubuntu-24.04
    # The scripts are for Debian. Their chroots need mounts, and so a privileged container.
    container:
      image: debian:bookworm
      options: --privileged
    timeout-minutes: 120
    steps:
      - name: Install git, so that the checkout has its history
        run: apt-get update && apt-get install -y ca-certificates git
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - run: .ci/run
