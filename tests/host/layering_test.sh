#!/usr/bin/env bash
# Checks that the host's includes run in one direction, and that only base/os/ talks to the operating system.
#
#   layering_test.sh HOST_SOURCES
set -euo pipefail

# A folder may include itself and those before it. The SDK's contract/ lies below them all.
layers=(contract base isolation worker plugins image text display boxes scene frame document render engine)
# Angle brackets may name the C++ standard library, whose headers have no extension, and these libraries.
libraries='smalti/|fmt/|spdlog/|tl/|unicode/|hyphen\.h|xxhash\.h'
# The parts of the standard library that reach files, the environment or other processes.
system_calls='#include <(fstream|iostream|csignal)>|\b(std::)?(getenv|secure_getenv|fopen|popen)\(|std::system\('
system_calls+='|\b(fs|filesystem)::(?!path\b)'

# Prints a line for each violation in the tree at $1.
violations() (
  cd "$1"
  allowed=
  for layer in "${layers[@]}"; do
    allowed+=${allowed:+|}$layer
    [[ ! -d $layer ]] || grep -rnP "^\s*#\s*include\s*\"(?!($allowed)/(?!.*\.\./))" "$layer" || true
  done
  for entry in *; do
    [[ " ${layers[*]} " == *" $entry "* ]] || echo "$entry: it is in no layer"
  done
  grep -rnP --include='*pp' "^\s*#\s*include\s*<(?!$libraries|\w+>)|$system_calls" -- * | grep -v '^base/os/' || true
)

# The check must catch each kind of violation: catches FILE LINE.
catches() {
  local tree
  tree=$(mktemp -d)
  mkdir -p "$tree/$(dirname "$1")"
  echo "$2" >"$tree/$1"
  local found
  found=$(violations "$tree")
  rm -r "$tree"
  [[ -n $found ]] || { echo "The check missed this, in $1: $2" >&2 && exit 1; }
}
catches text/a.cpp '#include "engine/engine.hpp"'
catches document/a.hpp '#include "render/backend.hpp"'
catches base/os/a.cpp '#include "plugins/plugin.hpp"'
catches scene/a.cpp '#include "scene/../frame/frame.hpp"'
catches scene/a.cpp '#include <frame/frame.hpp>'
catches image/a.cpp '#include <sys/mman.h>'
catches base/a.cpp '#include <unistd.h>'
catches plugins/a.cpp 'std::filesystem::exists(path);'
catches stray/a.cpp ''

found=$(violations "$1")
if [[ -n $found ]]; then
  echo "These break the order of the layers (${layers[*]}), or call the system outside base/os/:" >&2
  echo "$found" >&2
  exit 1
fi
