#!/usr/bin/env bash
# Checks an installed man page and the three shells' completions against what --help says.
#
#   manual_test.sh PREFIX
prefix=$1
# shellcheck source=tests/packages/support.sh
source "$(dirname "$0")/support.sh"
export PATH=$prefix/bin:$PATH HOME=$work XDG_CONFIG_HOME=$work XDG_DATA_HOME=$work
share=$prefix/share

# Each of these prints what its shell offers for the last of the words, one to a line.
bash_offers() {
  # shellcheck source=/dev/null
  source "$share/bash-completion/completions/smalti"
  COMP_WORDS=(smalti "$@") COMP_CWORD=$# COMPREPLY=()
  _smalti smalti "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  printf '%s\n' "${COMPREPLY[@]}"
}
fish_offers() {
  fish --no-config -c "source $share/fish/vendor_completions.d/smalti.fish; complete -C 'smalti $*'" | cut -f1
}
zsh_offers() {
  zsh -f "$checkout/tests/packages/offers.zsh" "$(dirname "$share"/zsh/*/_smalti)" "smalti $*"
}

# expect WANTED WORD...
expect() {
  for shell in bash fish zsh; do
    diff <(sort <<<"$1") <("${shell}_offers" "${@:2}" | sort -u) || fail "$shell, after: smalti ${*:2}"
  done
}

quietly groff -man -ww -z "$share/man/man1/smalti.1"
[[ ! -s $work/log ]] || fail "the man page has faults: $(<"$work/log")"
page=$(tr -d '\134' <"$share/man/man1/smalti.1")

check_command() {
  local help flags below entries
  help=$(smalti "$@" --help)
  flags=$(grep -oP '^  (-\w,)?\K--[a-z-]+' <<<"$help")
  below=$(sed -n '/^Subcommands:/,$s/^  \([a-z]\+\).*/\1/p' <<<"$help")
  expect "$flags" "$@" --
  if (($# > 0)); then
    entries=$(sed -n -e "/^.SS smalti $*\( [A-Z].*\)\?$/,/^.S[SH]/p" -e '/^.SH SHARED/,/^.SH/p' <<<"$page")
    for flag in $flags; do
      [[ $entries == *"${flag}fR"* ]] || fail "the man page lacks $* $flag"
    done
  fi
  [[ -z $below ]] || expect "$below" "$@" ''
  for word in $below; do
    [[ $word == view && ! -e $prefix/bin/smalti-view ]] || check_command "$@" "$word"
  done
}

echo "The man page and the completions have every command and flag"
check_command
expect $'layout\nlist\nscene\nframe' dump --stage ''
touch only.yaml
expect only.yaml render --scale 2 on
