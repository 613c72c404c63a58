root:
  items:
    - {gradient: 20 20 40 50, start: 0 0, end: 40 0, stops: [0, blue, 1, green]}
    - {gradient: 84 20 40 50, start: 0 0, end: 40 0, stops: [0, blue, 1, green]}
