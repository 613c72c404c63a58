# A gradient's points count from each tile's corner. The tiles are 64 apart, a multiple of the dither's period.
root:
  items:
    - {gradient: 20 20 104 50, start: 0 0, end: 40 0, stops: [0, blue, 1, green], tile-size: 40 50, tile-spacing: 24 0}
