# A shadow shows though what casts it is out of sight.
root:
  items:
    - type: stacking-context
      filters: drop-shadow([300, 0], 0, green)
      items:
        - {rect: -250 50 100 100, color: red}
