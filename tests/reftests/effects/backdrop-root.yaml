# A backdrop filter sees no further than the group with effects around it.
root:
  items:
    - {rect: 50 50 100 50, color: green}
    - type: stacking-context
      blend-container: true
      items:
        - {rect: 50 100 100 50, color: magenta}
        - {type: backdrop-filter, bounds: 0 0 200 200, filters: invert(1)}
