# Rounded tiles fill the middle as a tiled image does.
root:
  items:
    - {border: 46 46 104 104, width: 4, border-type: image, image-source: "checkerboard(4, 8, 2)", image-width: 24, image-height: 24, slice: 4, fill: true, repeat-horizontal: round, repeat-vertical: round}
