#!/usr/bin/env bash
# Fails if a file in a release's folder was edited, added or removed. When one of those tests fails, the product
# broke a promise: fix the product. A new release gets a new folder, and new lines in SHA256SUMS.
set -euo pipefail
cd "$(dirname "$0")"
find . -mindepth 2 -type f | LC_ALL=C sort | xargs sha256sum | diff SHA256SUMS -
