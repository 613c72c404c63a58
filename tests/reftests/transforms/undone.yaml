# Turns that cancel leave sharp edges.
root:
  items:
    - type: stacking-context
      transform: rotate(30)
      transform-origin: 100 100
      items:
        - type: stacking-context
          transform: rotate(-30)
          transform-origin: 100 100
          items:
            - {rect: 50 50 100 100, color: green}
