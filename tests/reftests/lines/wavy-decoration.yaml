# An upright wave is a level one, transposed.
root:
  items:
    - {type: line, bounds: 20 30 8 100, style: wavy, thickness: 2, orientation: vertical}
