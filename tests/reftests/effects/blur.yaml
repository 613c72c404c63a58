# A blur is a box shadow of twice the radius.
root:
  items:
    - type: stacking-context
      filters: blur(6, 6)
      items:
        - {rect: 50 50 100 100, color: black}
