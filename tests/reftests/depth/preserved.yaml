# In one 3D space, opposite turns cancel.
root:
  items:
    - type: stacking-context
      transform: rotate-y(60)
      transform-origin: 100 100
      transform-style: preserve-3d
      items:
        - type: stacking-context
          transform: rotate-y(-60)
          transform-origin: 100 100
          items:
            - {rect: 50 50 100 100, color: green}
