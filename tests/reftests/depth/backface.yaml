# Only the card that faces the viewer shows.
root:
  items:
    - type: stacking-context
      transform: rotate-y(180)
      transform-origin: 100 100
      transform-style: preserve-3d
      items:
        - type: stacking-context
          transform: rotate-y(180)
          transform-origin: 100 100
          backface-visible: false
          items:
            - {rect: 50 50 100 100, color: green}
        - {rect: 0 0 200 200, color: red, backface-visible: false}
