# A backdrop filter changes only what is beneath its box.
root:
  items:
    - {rect: 0 0 200 200, color: magenta}
    - {type: backdrop-filter, bounds: 50 50 100 100, filters: invert(1)}
