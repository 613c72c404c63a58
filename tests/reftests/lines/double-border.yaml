# A double border is two solid ones, each a third as wide.
root:
  items:
    - {border: 50 50 100 100, width: 12, style: double, color: [0, 0, 255]}
