#!/usr/bin/env bash
# Two blank pictures match, so a reftest of a primitive that paints nothing would pass. This requires each scene of
# an == test to differ from a blank one by more than that test's tolerance.
set -euo pipefail
smalti=$1 folder=$2

ln -sfn "$PWD" "$folder/scenes"  # A list cannot name a path with spaces.
for list in */reftest.list; do
  sed -nE "s|^([^#]*)== ([^ ]+) .*|\1!= scenes/$(dirname "$list")/\2 scenes/blank.yaml|p" "$list"
done >"$folder/not-blank.list"
test -s "$folder/not-blank.list"
"$smalti" reftest "$folder/not-blank.list" --size 200x200 --report "$folder/not-blank.html"
