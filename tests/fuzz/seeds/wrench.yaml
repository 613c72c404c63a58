root:
  items:
    - {type: clip, id: 1, complex: [{rect: 4 4 50 50, radius: 12, clip-mode: clip-out}]}
    - {type: clip, id: 2, image-mask: {image: "checkerboard(1, 4, 3)", rect: [0, 0, 60, 60]}}
    - {type: clip-chain, id: 3, clips: [1, 2]}
    - {rect: 0 0 64 64, color: 0 128 0 0.5, clip-chain: 3, clip-rect: 2 2 60 60}
---
root:
  items:
    - type: scroll-frame
      id: 4
      bounds: [0, 0, 60, 60]
      content-size: [60, 200]
      scroll-offset: [0, 20]
      clip-to-frame: true
      items:
        - {type: sticky-frame, bounds: 0 9 30 9, margin-top: 2, vertical-offset-bounds: [0, 50], items: [{rect: 0 9 30 9}]}
    - {rect: 9 40 9 9, color: red, spatial-id: 4}
    - {type: iframe, id: [1, 2], bounds: 30 30 30 30}
pipelines:
  - {id: [1, 2], items: [{rect: 0 0 20 20, color: blue}]}
---
root:
  items:
    - type: stacking-context
      bounds: [0, 0, 64, 64]
      perspective: 90
      transform-style: preserve-3d
      items:
        - {type: stacking-context, transform: rotate-y(40) scale(0.9), items: [{rect: 0 0 50 50, color: red}]}
        - {type: reference-frame, transform: [rotate-x(30), "translate(1, 2, 3)"], items: [{rect: 9 9 50 50}]}
---
root:
  items:
    - type: stacking-context
      mix-blend-mode: multiply
      filters: ["blur(2, 1)", "drop-shadow([2, 2], 1, red)", component-transfer, srgb-to-linear, opacity(0.5)]
      filter-datas: [[[Table, Discrete, Linear, Gamma], [0, 1], [0, 0.5, 1], [2, 0], [1, 2, 0]]]
      items: [{rect: 9 9 30 30, color: yellow}]
    - {type: backdrop-filter, bounds: 20 20 30 30, filters: invert(1)}
---
root:
  items:
    - {type: gradient, bounds: 0 0 30 30, start: 0 0, end: 9 9, stops: [0, red, 1, blue], repeat: true, tile-size: 12 12, tile-spacing: 2 2}
    - {type: radial-gradient, bounds: 30 0 30 30, center: 9 9, radius: 9 20, stops: [0, red, 0.5, green, 1, blue]}
    - {type: conic-gradient, bounds: 0 30 30 30, center: 9 9, angle: 1, stops: [0, red, 1, blue]}
    - {image: "xy-gradient(9, 9)", bounds: 30 30 30 30, stretch-size: 7 7, rendering: pixelated}
    - {image: "solid-color(9, 9, 9, 99, 5, 5)", bounds: 2 2}
    - {type: yuv-image, format: nv12, src-y: dots.ppm, src-uv: dots.ppm, bounds: 9 9 9 9}
---
root:
  items:
    - {type: border, bounds: 2 2 40 40, width: [2, 5, 3, 8], border-type: normal, style: [dotted, dashed, double, groove], color: [red, blue], radius: {top-left: [9, 20], bottom-right: 6}}
    - {type: border, bounds: 20 20 40 40, width: 6, border-type: image, image-source: dots.ppm, image-width: 3, image-height: 2, slice: 1, repeat-horizontal: round, repeat-vertical: space, fill: true}
    - {type: box-shadow, bounds: 9 9 30 30, blur-radius: 5, spread-radius: 2, offset: 2 3, border-radius: 6, clip-mode: inset}
---
root:
  items:
    - {type: shadow, offset: [1, 1], blur-radius: 2, color: red}
    - {text: abc, origin: 4 20, size: 12, synthetic-italics: 20, flip-x: true}
    - {glyphs: [1, 2], offsets: [9, 40, 20, 40], size: 9, transpose: true}
    - {type: line, baseline: 50, start: 2, end: 60, width: 5, style: wavy, thickness: 1, orientation: horizontal}
    - {type: pop-all-shadows}
