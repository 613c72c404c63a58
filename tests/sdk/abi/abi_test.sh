#!/usr/bin/env bash
# Holds the SDK's C headers to what was released. v1/ is a copy of that release, and is never edited.
# layout.txt has each struct's size and each member's offset, for 64-bit pointers; a new member is added there.
#
#   abi_test.sh C_COMPILER INCLUDE_FOLDER
set -euo pipefail
cc=$1 current=$2 here=$(dirname "$0")
status=0
fail() {
  echo "$1" >&2
  status=1
}

includes() { printf '#include "%s"\n' "$1"/smalti/sdk/*.h; }

# Each struct, typedef, enumerator and macro, on a line of its own and without white space.
declarations() {
  includes "$1" | "$cc" -E -P -I "$1" -x c - | tr -d ' \n' |
    grep -oP 'typedefstruct(smalti_\w+)\{.*?\}\1;|typedef[^;{]*smalti_[^;{]*;|SMALTI_\w+=\w+'
  includes "$1" | "$cc" -E -dM -I "$1" -x c - | grep '^#define SMALTI_' | tr -d ' '
}

now=$'\n'$(declarations "$current")$'\n'
while read -r released; do
  # Only a struct that starts with its size may grow, and only at its end.
  wanted=$released$'\n'
  [[ $released != *'{uint32_tstruct_size;'* ]] || wanted=${released%\}*}
  [[ $now == *$'\n'"$wanted"* ]] || fail "This was released, and has changed: $released"
done < <(declarations "$here/v1")

for name in $(grep -oP '^typedefstruct\K\w+' <<<"$now"); do
  grep -q "^$name " "$here/layout.txt" || fail "layout.txt does not pin $name"
done

assertions() {
  includes "$current"
  echo '#if UINTPTR_MAX == UINT64_MAX'
  while read -r name size members; do
    echo "_Static_assert(sizeof($name) == $size, \"the size of $name\");"
    for member in $members; do
      echo "_Static_assert(offsetof($name, ${member%:*}) == ${member#*:}, \"the place of $name.${member%:*}\");"
    done
    # A later member could hide in padding, where no size would show it.
    [[ $members != struct_size:* ]] ||
      echo "_Static_assert(SMALTI_SIZE_THROUGH($name, ${member%:*}) == $size, \"$name ends in padding\");"
  done <"$here/layout.txt"
  echo '#endif'
}
assertions | "$cc" -std=c11 -fsyntax-only -I "$current" -x c - || status=1
exit $status
