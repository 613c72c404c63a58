# A group's clip cuts the result of its blur.
root:
  items:
    - {type: clip, id: 1, bounds: 50 50 100 100}
    - type: stacking-context
      filters: blur(5, 5)
      clip-chain: [1]
      items:
        - {rect: 0 0 200 200, color: green}
