#!/usr/bin/env bash
# A script written against the command line and scene format 1 as released at 3a177fd. This file and scenes/ are
# frozen: they must pass unchanged against every later version.
#
#   command_line.sh SMALTI DEJAVU_SANS_TTF PLUGIN_FOLDER
set -euo pipefail
smalti=$1 font=$2 plugins=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$(dirname "$0")"/scenes/* "$work"
cd "$work"
mkdir fonts
cp "$font" fonts/sans.ttf

fail() {
  echo "command_line.sh:${BASH_LINENO[-2]}: $1" >&2
  exit 1
}

# exits STATUS ARGUMENT...: runs smalti, and leaves its output in `out` and `err`.
exits() {
  local wanted=$1 status=0
  shift
  "$smalti" "$@" >out 2>err || status=$?
  ((status == wanted)) || fail "smalti $* exited with $status, not $wanted: $(cat err)"
}
ok() { exits 0 "$@"; }

# json EXPRESSION: Python, in which `it` is the last output.
json() {
  python3 -c 'import json, sys; it = json.load(open("out")); sys.exit(not eval(sys.argv[1]))' "$1" ||
    fail "not true: $1, of $(cat out)"
}

# pixels PPM WIDTH HEIGHT X,Y=RRGGBB...: each within two levels.
pixels() {
  python3 - "$@" <<'PYTHON' || fail "wrong pixels in $1"
import sys
data, width, height = open(sys.argv[1], "rb").read(), int(sys.argv[2]), int(sys.argv[3])
assert data.split()[:4] == [b"P6", b"%d" % width, b"%d" % height, b"255"], data[:20]
data, wrong = data[-3 * width * height:], []
for claim in sys.argv[4:]:
    place, color = claim.split("=")
    x, y = map(int, place.split(","))
    got = data[3 * (y * width + x):][:3]
    if any(abs(a - b) > 2 for a, b in zip(got, bytes.fromhex(color))):
        wrong.append(f"{claim} is {got.hex()}")
sys.exit(", ".join(wrong) or 0)
PYTHON
}

# scene NAME WIDTH HEIGHT X,Y=RRGGBB...: it opens with no warning, and has these pixels.
scene() {
  ok render "$1" -o scene.ppm --fonts headless --font-dir fonts
  [[ ! -s err ]] || fail "$1 gave a warning: $(cat err)"
  pixels scene.ppm "${@:2}"
}

scene backgrounds.yaml 200 80 5,5=ff0000 35,35=0000ff 75,35=00ff00 45,5=0000ff 85,5=ff0000 115,5=ffffff \
  125,35=00ff00 155,5=ffffff 180,20=0000ff 10,50=ff0000 30,50=0000ff 50,50=008000 70,50=808080 90,50=ff8080
scene edges.yaml 200 80 20,1=ff0000 38,20=00ff00 20,38=0000ff 1,20=000000 20,20=ffff00 60,1=ff0000 60,38=0000ff \
  80,0=ffffff 100,20=ff0000 140,6=0000ff 140,8=ffffff 162,2=00ff00 180,20=ffffff 25,60=ff0000 45,60=0000ff
scene effects.yaml 200 80 10,10=ff8080 30,10=00ffff 50,10=0000ff 70,10=00ff00 90,10=0000ff 110,10=ffffff \
  130,10=ffffff 10,30=ffffff 30,30=ff0000 75,55=0000ff 110,50=ffffff 150,50=00ff00
scene content.yaml 200 80 10,10=0000ff 50,5=ffffff 45,20=ff0000 75,20=0000ff 85,5=ff0000 100,20=ffffff \
  125,20=0000ff 135,20=ffffff 170,10=00ff00
scene text.yaml 300 200 15,20=ff0000 45,20=0000ff 285,70=008000
scene inner.json 20 20 10,10=00ff00

ok --help
ok --version
exits 2
exits 2 render --no-such-flag
exits 2 render inner.json
exits 1 render absent.yaml -o absent.png

ok render inner.json --output a.ppm --scale 2 --size 30x10 --threads 1 --log-level error --backend cpu
pixels a.ppm 60 20 59,19=00ff00
ok render - -o - --format ppm <inner.json
pixels out 20 20 0,0=00ff00
ok render content.yaml -o a.ppm --scroll feed=0,0 --root . --plugin-dir "$plugins" --backend auto
pixels a.ppm 200 80 10,10=ff0000
ok render inner.json content.yaml --out-dir many --format jpg --quality 80
[[ -s many/inner.jpg && -s many/content.jpg ]] || fail "--out-dir wrote no pictures"
exits 1 render absent.yaml inner.json --out-dir some
[[ -s some/inner.png ]] || fail "a bad scene stopped another"
for preset in enabled high-quality balanced performance; do
  ok render inner.json -o a.ppm --backend gl --fxaa "$preset"
  pixels a.ppm 20 20 10,10=00ff00
done
ok render content.yaml -o plain.ppm
ok render content.yaml -o a.ppm --debug primitives,clips,spaces,hit-areas,tiles,damage
! cmp -s plain.ppm a.ppm || fail "--debug drew nothing"
for level in debug info warning error off; do ok render inner.json -o a.ppm --log-level "$level"; done
for limit in image-side image-pixels scene-bytes file-bytes nodes nesting; do
  exits 1 render content.yaml -o a.ppm --limit "$limit=1"
done
ok render content.yaml -o a.ppm --limit image-cache=0 --limit bitmap-cache=0 --limit glyph-cache=0 \
  --limit shape-cache=0 --limit backend-cache=0
cmp -s plain.ppm a.ppm || fail "the caches' budgets changed the picture"
exits 1 render content.yaml -o a.ppm --root fonts
for loaders in path prewarm memory mock,headless; do ok render inner.json -o a.ppm --fonts "$loaders"; done

ok convert two.ppm two.png --ignore-profile
ok convert - - --format ppm <two.png
pixels out 2 1 0,0=ff0000 1,0=0000ff
for format in jpg webp; do ok convert two.ppm "two.$format" --quality 50; done
for format in bmp tga tiff; do
  ok convert two.ppm "two.$format"
  ok convert "two.$format" a.ppm
  pixels a.ppm 2 1 0,0=ff0000 1,0=0000ff
done
for format in r8 rg8 rgb8 rgba8 bgr8 bgra8 r16 rg16 rgba16 rgbf32 rgbaf32 rgb16; do
  ok convert two.ppm deep.png --pixel-format "$format"
done

ok info two.png
ok info deep.png --json
json 'it.items() >= dict(format="png", width=2, height=1, pixel_format="rgb16", frames=1, orientation=1,
  profile=False, scalable=False).items()'
ok info fonts/sans.ttf --json
json 'it.items() >= dict(family="DejaVu Sans", postscript_name="DejaVuSans", faces=1, units_per_em=2048,
  color=False, named_instances=0).items()'
json 'it["axes"] == [] and it.keys() >= {"format", "style", "glyphs", "ascent", "descent", "line_gap"}'
# The same font with one axis, which moves nothing. The two new tables take the place of two that are not needed.
python3 - <<'PYTHON'
import struct
font = bytearray(open("fonts/sans.ttf", "rb").read())
end = 12 + 16 * struct.unpack_from(">H", font, 4)[0]
tables = {bytes(font[at:at + 4]): bytes(font[at:at + 16]) for at in range(12, end, 16)}
glyphs = struct.unpack_from(">H", font, struct.unpack(">4s3I", tables[b"maxp"])[2] + 4)[0]
fvar = struct.pack(">8H4s3i2H", 1, 0, 16, 2, 1, 20, 0, 8, b"wght", 100 << 16, 400 << 16, 900 << 16, 0, 2)
gvar = struct.pack(">4HI2HI", 1, 0, 1, 0, 20, glyphs, 0, 20) + bytes(2 * glyphs + 2)
for old, new, table in (b"GDEF", b"fvar", fvar), (b"GPOS", b"gvar", gvar):
    font += bytes(-len(font) % 4)
    tables[old] = struct.pack(">4s3I", new, 0, len(font), len(table))
    font += table
font[12:end] = b"".join(sorted(tables.values()))
open("variable.ttf", "wb").write(font)
PYTHON
ok info variable.ttf --json
json 'it["axes"][0].items() >= dict(tag="wght", min=100, default=400, max=900).items()'

for stage in list scene frame; do
  ok dump content.yaml --stage "$stage" --scale 2 --size 100x50 --scroll feed=0,0
  [[ -s out ]] || fail "dump printed nothing"
done

ok hit content.yaml 5 6
grep -q second out || fail "hit named no box"
ok hit content.yaml 5 6 --json --scale 2 --size 100x50 --scroll feed=0,0
json 'it[0].items() >= dict(id="first", kind="node", x=5, y=6, pipeline="").items()'
ok hit content.yaml 38 30 --json
json 'it[0]["id"] == "feed" and it[0]["kind"] == "vertical-thumb"'
ok hit content.yaml 165 5 --json
json 'it[0]["id"] == "inner" and it[0]["pipeline"] == "inner.json"'

ok bench content.yaml --frames 1 -o a.ppm --scale 2 --size 100x50 --scroll feed=0,0 --debug clips
pixels a.ppm 200 100 20,20=ff0000
for mode in paint rebuild scroll animate; do
  ok bench content.yaml --mode "$mode" --frames 2 --threads 1 --json --output a.ppm
  json "it.items() >= dict(mode='$mode', backend='cpu', frames=2, threads=1).items()"
  json 'it.keys() >= {"best_ms", "median_ms", "p99_ms", "last_build_ms", "last_draw_ms", "items", "painted_pixels"}'
done
ok bench inner.json --frames 1 --json --backend gl --fxaa enabled
json 'it["backend"] == "gl" and "draw_calls" in it'

printf '== inner.json inner.json\n!= edges.yaml effects.yaml\nfuzzy(255,16000) == edges.yaml effects.yaml\n' >good.list
ok reftest good.list --scale 1 --size 200x80 --backend cpu --debug tiles --report good.html
echo '== content.yaml content.yaml' >same.list
ok reftest same.list --scroll feed=0,0 --backend gl --fxaa enabled
echo '== edges.yaml effects.yaml' >bad.list
exits 1 reftest bad.list -o bad.html
[[ -s good.html && -s bad.html ]] || fail "reftest wrote no report"

ok plugins
ok plugins --json --load --plugin-dir "$plugins"
json 'len(it["folders"]) > 0 and all(
  plugin.keys() >= {"id", "version", "priority", "interfaces", "extensions", "file", "state", "reason"}
  for plugin in it["plugins"])'
json '{plugin["id"] for plugin in it["plugins"] if plugin["state"] == "loaded"} >= set(
  "cpu gl bmp gif jpeg png pnm svg tga tiff webp headless memory mock path prewarm".split())'
cp out plugins.json
file_of() {
  python3 -c 'import json, sys
print(next(it["file"] for it in json.load(open("plugins.json"))["plugins"] if it["id"] == sys.argv[1]))' "$1"
}
ok plugins check "$(file_of tga)" --image two.tga --lossless tga --timeout 600
ok plugins check "$(file_of memory)" --font fonts/sans.ttf --only font
exits 1 plugins check two.ppm

# Bad usage would be 2, so the flags were accepted. No window opens, because the scene is missing.
exits 1 view absent.yaml --scale 2 --size 9x9 --scroll feed=0,0 --backend gl --debug tiles --fxaa enabled \
  --threads 1 --fonts headless --font-dir fonts --root . --limit nodes=9 --plugin-dir "$plugins" --log-level off
