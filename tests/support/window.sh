# For tests that drive a program in a real window and read the screen. They run in a folder of their own.
work=$(mktemp -d)
cd "$work"
program=
trap '[[ -z $program ]] || { kill "$program" 2>/dev/null || true; cat errors >&2; }; rm -rf "$work"' EXIT

# eventually PATTERN COMMAND...: waits for the command to print a match.
eventually() {
  for _ in $(seq 600); do
    seen=$("${@:2}" 2>/dev/null) || true
    [[ $seen =~ $1 ]] && return
    sleep 0.1
  done
  echo "line ${BASH_LINENO[0]}: wanted $1, but '${*:2}' gives '$seen'" >&2
  exit 1
}

# open_window TITLE COMMAND...: starts the command, whose standard error goes to the file `errors`.
open_window() {
  "${@:2}" 2>errors &
  program=$!
  eventually '^[0-9]+$' xdotool search --onlyvisible --name "$1"
  window=$seen
}

# close_window_with KEY: the program must then end with status 0.
close_window_with() {
  xdotool windowfocus --sync "$window" key "$1"
  wait "$program"
  program=
}

pixel() { import -window "$window" -crop "1x1+$1+$2" -depth 8 rgb:- | od -An -tx1 | tr -d ' '; }
point_at() { xdotool mousemove --window "$window" "$1" "$2"; }
