root:
  items:
    - {rect: 20 20 40 30, color: green}
    - {rect: 70 20 20 30, color: green}
    - {rect: 20 70 40 30, color: green}
    - {rect: 70 70 20 30, color: green}
