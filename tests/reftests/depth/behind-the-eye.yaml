# What lies behind the eye is not painted.
root:
  items:
    - {rect: 50 50 100 100, color: green}
    - type: stacking-context
      perspective: 100
      perspective-origin: 100 100
      items:
        - type: stacking-context
          transform: translate(0, 0, 150)
          items:
            - {rect: 75 75 50 50, color: red}
