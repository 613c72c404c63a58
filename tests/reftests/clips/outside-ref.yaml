root:
  items:
    - {rect: 0 0 200 200, color: blue}
    - {rect: 50 50 100 100, color: green}
