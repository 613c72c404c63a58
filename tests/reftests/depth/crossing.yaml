# Planes that cross are split where they meet.
root:
  items:
    - type: stacking-context
      transform-style: preserve-3d
      items:
        - type: stacking-context
          transform: rotate-y(60)
          transform-origin: 100 100
          items:
            - {rect: 0 50 200 100, color: blue}
        - type: stacking-context
          transform: rotate-y(-60)
          transform-origin: 100 100
          items:
            - {rect: 0 50 200 100, color: green}
