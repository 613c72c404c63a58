# A transform with no inverse paints nothing.
root:
  items:
    - {rect: 50 50 100 100, color: green}
    - type: stacking-context
      transform: scale(1, 0)
      items:
        - {rect: 0 0 200 200, color: red}
    - type: stacking-context
      transform: rotate-y(90)
      transform-origin: 100 100
      items:
        - {rect: 0 0 200 200, color: red}
