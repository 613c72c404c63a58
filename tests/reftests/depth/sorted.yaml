# The nearer plane wins, whatever the order.
root:
  items:
    - type: stacking-context
      transform-style: preserve-3d
      items:
        - type: stacking-context
          transform: translate(0, 0, 10)
          items:
            - {rect: 50 50 100 100, color: green}
        - type: stacking-context
          transform: translate(0, 0, -10)
          items:
            - {rect: 50 50 100 100, color: red}
