# offers.zsh FOLDER LINE: prints what zsh offers at the end of the line, with the completions in the folder.
# It completes only in a terminal, so a second zsh runs in one and reports each call to compadd.
zmodload zsh/zpty
found=$(mktemp)
setup=$(mktemp)
cat >$setup <<SETUP
fpath=(${(q)1} \$fpath)
autoload -U compinit && compinit -u -d $HOME/zsh-dump
compadd() {
  local -a matches
  if (( \$@[(I)-[ADO]] )); then builtin compadd "\$@"; return; fi
  builtin compadd -O matches "\$@"
  (( \$#matches )) && print -rl -- \$matches >>$found
  builtin compadd "\$@"
}
offer() { BUFFER=${(q)2}; CURSOR=\$#BUFFER; zle complete-word; exit }
zle -N zle-line-init offer
SETUP
zpty shell zsh -f -i
zpty -w shell "source $setup"
while zpty -r shell ignored; do :; done
cat $found
rm $found $setup
