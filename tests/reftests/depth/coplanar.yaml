# Planes at one depth keep their order.
root:
  items:
    - type: stacking-context
      transform-style: preserve-3d
      items:
        - type: stacking-context
          transform: translate(0, 0, 5)
          items:
            - {rect: 50 50 100 100, color: red}
        - type: stacking-context
          transform: translate(0, 0, 5)
          items:
            - {rect: 50 50 100 100, color: green}
