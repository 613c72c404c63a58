# A mask lets through its opaque squares, and nothing outside its rectangle.
root:
  items:
    - {type: clip, id: 1, image-mask: {image: "transparent-checkerboard(0, 50, 2)", rect: 50 50 100 100}}
    - {rect: 0 0 200 200, color: green, clip-chain: [1]}
