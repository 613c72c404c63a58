root:
  items:
    - {rect: 100 50 50 50, color: green}
    - {rect: 50 100 50 50, color: green}
