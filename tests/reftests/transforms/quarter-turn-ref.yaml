root:
  items:
    - {rect: 50 50 30 100, color: blue}
    - {rect: 80 50 70 100, color: green}
