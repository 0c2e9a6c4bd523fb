# Runs everything that a change has to pass.
name: Checks

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

concurrency:
  group: checks-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs its three browsers from Debian's packages.
    container:
      image: python:3.11-bookworm
      # Browsers need more shared memory than Docker gives, and leave processes to be reaped.
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v7
      # These belong to the runner's user, but a container's steps run as root.
      # Git refuses another user's checkout, and pip another user's cache.
      - run: chown -R root:root "$HOME" "$GITHUB_WORKSPACE"
      - run: .ci/run
