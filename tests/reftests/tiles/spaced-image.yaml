# Tiles start at the corner, keep their spacing, and are cut at the bounds.
root:
  items:
    - {image: "solid-color(0, 255, 0, 255, 4, 4)", bounds: 20 20 70 80, stretch-size: 40 30, tile-spacing: 10 20}
