version: 1
size: [200, 80]
children:
  - box: [0, 0, 40, 40]
    background: linear-gradient(to right, red 50%, blue 50%) 0 0 / 100% 100% no-repeat border-box scroll, white
  - box: [40, 0, 40, 40]
    background-color: blue
    background-image: linear-gradient(lime, lime)
    background-position: center
    background-position-x: right
    background-position-y: bottom 0px
    background-size: 10px 25%
    background-repeat: no-repeat
    background-origin: content-box
    background-clip: padding-box
    background-attachment: local
  - box: [80, 0, 40, 40]
    background: red
    mask: linear-gradient(90deg, black 50%, transparent 50%)
  - box: [120, 0, 40, 40]
    background: lime
    mask-image: linear-gradient(black, black)
    mask-position: left bottom
    mask-size: 20px 20px
    mask-repeat: no-repeat
    mask-origin: padding-box
  - box: [160, 0, 40, 40]
    background: radial-gradient(circle closest-side at center, blue 50%, red 50%)
  - box: [0, 40, 40, 20]
    image-rendering: pixelated
    background: url(two.ppm) 0 0 / cover round space
  - &swatch {box: [40, 40, 20, 20], color: hsl(120 100% 25%), background: currentcolor}
  - {<<: *swatch, box: [60, 40, 20, 20], color: "#808080"}
  - {BOX: [80, 40, 20, 20], Background: RGB(255 0 0 / 50%)}
  - box: [100, 40, 20, 20]
    background: conic-gradient(from 0.25turn at 50% 50% in oklch longer hue, oklch(0.7 0.1 30), oklab(0.5 0 0.1))
  - box: [120, 40, 20, 20]
    background: repeating-linear-gradient(in srgb-linear, red 1pt, 0.5em, blue calc(1rem + 10%)) fixed
  - box: [140, 40, 20, 20]
    background: repeating-radial-gradient(in oklab, red 1mm, blue 0.2cm) 1pc 0.1in / contain repeat-x
  - box: [160, 40, 20, 20]
    background: repeating-conic-gradient(in srgb, red 0deg, blue 1rad) repeat-y
