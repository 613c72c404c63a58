# A colour matrix moves red into green.
root:
  items:
    - type: stacking-context
      filters: color-matrix(0,1,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,1, 0,0,0,0)
      items:
        - {rect: 50 50 100 100, color: red}
