root:
  items:
    - {border: 50 50 100 100, width: 50, style: solid, color: green, radius: 30}
