# Shared by the tests of packages. Sourcing it makes a folder outside the checkout, and goes there.
# shellcheck shell=bash
set -euo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$checkout/tests/packages/app" .
unset SMALTI_PLUGIN_PATH LD_LIBRARY_PATH

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Shows the command's output only if it fails.
quietly() {
  "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2; fail "$*"; }
}

# build_project FOLDER CMAKE_ARGUMENT...
build_project() {
  quietly cmake -G Ninja -S "$1" -B "$1/build" "${@:2}"
  quietly cmake --build "$1/build" --parallel "$(nproc)"
}
