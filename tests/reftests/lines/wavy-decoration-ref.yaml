root:
  items:
    - type: stacking-context
      transform: 0 1 0 0  1 0 0 0  0 0 1 0  0 0 0 1
      items:
        - {type: line, bounds: 30 20 100 8, style: wavy, thickness: 2}
