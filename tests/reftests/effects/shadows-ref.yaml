root:
  items:
    - {rect: 70 70 50 50, color: blue}
    - {rect: 50 50 50 50, color: green}
    - {rect: 30 30 30 30, color: black}
