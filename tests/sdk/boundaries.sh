#!/usr/bin/env bash
# Checks what the host and the plugins link, export and include.
#
#   boundaries.sh HOST_LIBRARY PLUGIN_FOLDER PLUGIN_SOURCES
set -euo pipefail
host=$1 folder=$2 sources=$3
status=0
fail() {
  echo "$1" >&2
  status=1
}

libraries=$(ldd "$host")
if grep -E 'lib(png|deflate|jpeg|webp|gif|tiff|rsvg|lcms|freetype|harfbuzz|fontconfig|E?GL|OpenGL)' <<<"$libraries"; then
  fail "The host links a codec, font or GL library."
fi

for plugin in "$folder"/*.so; do
  exports=$(nm --dynamic --defined-only --format=just-symbols "$plugin")
  [[ $exports == smalti_plugin_entry ]] || fail "$plugin exports: $exports"
  [[ $(readelf --dynamic "$plugin") != *libsmalti* ]] || fail "$plugin links the host."
  [[ $(nm --dynamic --undefined-only "$plugin") != *smalti* ]] || fail "$plugin needs a symbol of the host."
done

if grep -rE '#include [<"](smalti/[a-z_]+\.h|smalti/formats/|.*host/)' "$sources"; then
  fail "A plugin includes a header of the host."
fi
exit $status
