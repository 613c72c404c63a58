root:
  items:
    - {rect: 50 50 50 100, color: green}
    - {rect: 100 50 50 100, color: blue}
