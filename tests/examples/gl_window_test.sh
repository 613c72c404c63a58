#!/usr/bin/env bash
#   xvfb-run gl_window_test.sh EXAMPLE
set -euo pipefail
source "$(dirname "$0")/../support/window.sh"

open_window Feed "$1"
eventually 93c5fd pixel 50 20
point_at 50 60
eventually 'row 1$' xdotool getwindowname "$window"

# Two notches are 80 pixels, or two rows. The dark row, which is the fourth, comes under the pointer.
xdotool click --repeat 2 5
eventually 'row 3$' xdotool getwindowname "$window"
eventually 1d4ed8 pixel 50 60
close_window_with Escape
