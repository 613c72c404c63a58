# A nine-patch's corners and edges come from the border of its image, and its middle is left out.
root:
  items:
    - {border: 50 50 100 100, width: 10, border-type: image, image-source: "checkerboard(4, 4, 2)", image-width: 16, image-height: 16, slice: 4}
