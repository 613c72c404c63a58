root:
  items:
    - {rect: 20 20 80 50, color: green}
    - {rect: 20 20 20 50, color: blue}
    - {rect: 60 20 20 50, color: blue}
