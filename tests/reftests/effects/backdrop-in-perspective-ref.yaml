root:
  items:
    - {rect: 0 0 200 200, color: black}
    - {rect: 0 150 200 50, color: 153 153 153}
