root:
  items:
    - {rect: 50 50 100 100, color: 102 255 102}
