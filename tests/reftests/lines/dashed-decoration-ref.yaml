root:
  items:
    - {rect: 20 20 12 4, color: blue}
    - {rect: 44 20 12 4, color: blue}
    - {rect: 68 20 7 4, color: blue}
    - {rect: 20 50 2 6, color: blue}
    - {rect: 20 62 2 6, color: blue}
