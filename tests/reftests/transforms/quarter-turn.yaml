# A quarter turn is exact.
root:
  items:
    - type: stacking-context
      transform: rotate(90)
      transform-origin: 100 100
      items:
        - {rect: 50 50 100 30, color: blue}
        - {rect: 50 80 100 70, color: green}
