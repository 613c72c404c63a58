# A tilted backdrop filter sees what is beneath its plane, and fades with its group.
root:
  items:
    - {rect: 0 0 200 200, color: black}
    - type: stacking-context
      perspective: 100
      perspective-origin: 100 100
      items:
        - type: stacking-context
          transform: rotate-x(-90)
          transform-origin: 100 150
          filters: opacity(0.6)
          wraps-backdrop-filter: true
          items:
            - {type: backdrop-filter, bounds: -1000 100 2200 1000, filters: invert(1)}
    - {rect: 0 0 200 150, color: black}
