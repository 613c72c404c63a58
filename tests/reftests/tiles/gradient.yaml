# A gradient's points count from each tile's corner.
root:
  items:
    - {gradient: 20 20 100 50, start: 0 0, end: 40 0, stops: [0, blue, 1, green], tile-size: 40 50, tile-spacing: 20 0}
