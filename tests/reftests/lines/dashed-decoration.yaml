# Dashes and gaps are three widths long, and the last dash is cut short.
root:
  items:
    - {type: line, bounds: 20 20 55 4, style: dashed, color: blue}
    - {type: line, bounds: 20 50 2 20, style: dashed, orientation: vertical, color: blue}
