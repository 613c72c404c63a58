root:
  items:
    - {type: line, bounds: 20 30 8 100, style: solid, orientation: vertical}
