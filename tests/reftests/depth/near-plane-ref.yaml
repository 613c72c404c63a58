root:
  items:
    - {rect: 0 150 200 50, color: green}
