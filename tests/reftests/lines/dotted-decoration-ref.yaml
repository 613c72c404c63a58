root:
  items:
    - {border: 20 20 20 20, width: 10, radius: 10, style: solid, color: blue}
    - {border: 60 20 20 20, width: 10, radius: 10, style: solid, color: blue}
