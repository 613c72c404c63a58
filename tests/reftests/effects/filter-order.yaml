# Filters apply in order: white is dimmed to 20%, and then inverted.
root:
  items:
    - type: stacking-context
      filters: [brightness(0.2), invert(1)]
      items:
        - {rect: 50 50 100 100, color: white}
