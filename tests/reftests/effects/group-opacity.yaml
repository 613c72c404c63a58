# Opacity fades a group as one picture.
root:
  items:
    - type: stacking-context
      filters: opacity(0.6)
      items:
        - {rect: 50 50 100 100, color: red}
        - {rect: 50 50 100 100, color: green}
