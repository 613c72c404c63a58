#!/usr/bin/env bash
# Drives the viewer in a real window, on the X display that it is given, and reads the screen.
#
#   xvfb-run view_test.sh SMALTI
set -euo pipefail
smalti=$1
source "$(dirname "$0")/../../support/window.sh"

write_scene() {
  cat >draft <<EOF
size: [200, 200]
background: $1
children:
  - box: [0, 0, 100, 100]
    overflow: scroll
    scrollbar-color: black transparent
    children:
      - {id: first, box: [0, 0, 100, 100], background: red}
      - {id: second, box: [0, 100, 100, 200], background: lime}
      - {id: third, box: [0, 300, 100, 100], background: blue}
EOF
  mv draft scene.yaml
}

write_scene white
open_window scene.yaml "$smalti" view scene.yaml
eventually ff0000 pixel 50 50

point_at 50 50
eventually 'cpu .* ms \| first$' xdotool getwindowname "$window"
xdotool click --repeat 2 5
eventually 00ff00 pixel 50 50
eventually 'second$' xdotool getwindowname "$window"

# The thumb now lies from 24 to 49. It fades, comes back under the pointer, and can be dragged.
eventually 00ff00 pixel 94 36
point_at 94 36
eventually 000000 pixel 94 36
xdotool mousedown 1 mousemove_relative 0 60 mouseup 1
eventually 0000ff pixel 50 50

write_scene yellow
eventually ffff00 pixel 150 150
xdotool windowsize "$window" 300 260
eventually ffff00 pixel 290 250
eventually 0000ff pixel 50 50

write_scene yelow
eventually b91c1c pixel 2 2
eventually ffff00 pixel 290 250
eventually 'scene.yaml:2:' cat errors
write_scene white
eventually ffffff pixel 290 250

# The other backend takes over the scrolled document, and gives it back.
xdotool windowfocus --sync "$window" key b
eventually '\| gl \|' xdotool getwindowname "$window"
write_scene cyan
eventually 00ffff pixel 290 250
eventually 0000ff pixel 50 50
xdotool key b
eventually '\| cpu \|' xdotool getwindowname "$window"

xdotool key 4
eventually 16a34a pixel 0 50
close_window_with q

# At two pixels to a point, the first box is 200 pixels tall. None of this needs OpenGL.
open_window scene.yaml "$smalti" view scene.yaml --scale 2
eventually ff0000 pixel 150 190
eventually 00ffff pixel 150 210
point_at 150 190
eventually 'first$' xdotool getwindowname "$window"
if grep -E 'lib(E?GL|OpenGL)' "/proc/$program/maps"; then exit 1; fi
close_window_with q
