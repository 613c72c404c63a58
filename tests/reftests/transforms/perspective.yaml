# Half way to the eye, a box is twice as large.
root:
  items:
    - type: stacking-context
      perspective: 100
      perspective-origin: 100 100
      items:
        - type: stacking-context
          transform: translate(0, 0, 50)
          items:
            - {rect: 75 75 50 50, color: green}
