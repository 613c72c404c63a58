# Hard stops repeat as stripes.
root:
  items:
    - {gradient: 20 20 80 50, start: 0 0, end: 40 0, stops: [0, blue, 0.5, blue, 0.5, green, 1, green], repeat: true}
