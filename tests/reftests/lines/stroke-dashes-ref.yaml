root:
  items:
    - {rect: 15 45 30 10, color: blue}
    - {rect: 65 45 30 10, color: blue}
