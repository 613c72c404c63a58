# A group with a filter is one plane, painted in order.
root:
  items:
    - type: stacking-context
      transform-style: preserve-3d
      filters: invert(1)
      items:
        - type: stacking-context
          transform: translate(0, 0, 10)
          items:
            - {rect: 50 50 100 100, color: cyan}
        - type: stacking-context
          transform: translate(0, 0, -10)
          items:
            - {rect: 50 50 100 100, color: magenta}
