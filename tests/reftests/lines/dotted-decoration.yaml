# Dots are round, and one width apart.
root:
  items:
    - {type: line, bounds: 20 20 60 20, style: dotted, color: blue}
