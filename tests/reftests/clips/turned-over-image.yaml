# An image under a clip turned 45 degrees is cut to the true shape, not to its bounds.
root:
  items:
    - type: reference-frame
      transform: rotate(45)
      transform-origin: 100 100
      items:
        - {type: clip, id: 1, bounds: 50 50 100 100}
    - {image: "solid-color(0, 255, 0, 255, 8, 8)", bounds: 0 0 200 200, clip-chain: [1]}
