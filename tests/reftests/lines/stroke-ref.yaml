root:
  items:
    - {border: 50 50 100 100, width: 10, style: solid, color: blue}
