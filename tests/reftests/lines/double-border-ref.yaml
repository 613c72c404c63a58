root:
  items:
    - {border: 50 50 100 100, width: 4, style: solid, color: blue}
    - {border: 58 58 84 84, width: 4, style: solid, color: blue}
