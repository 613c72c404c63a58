root:
  items:
    - {rect: 20 20 6 4, color: blue}
    - {rect: 38 20 12 4, color: blue}
    - {rect: 62 20 6 4, color: blue}
