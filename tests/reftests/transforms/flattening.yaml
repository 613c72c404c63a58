# A flat frame squashes its content, so two turns of 60 degrees leave a quarter of the width.
root:
  items:
    - type: stacking-context
      transform: rotate-y(60)
      transform-origin: 100 100
      items:
        - type: stacking-context
          transform: rotate-y(-60)
          transform-origin: 100 100
          items:
            - {rect: -100 50 400 100, color: green}
