# The inner transform applies first, and a stacking context adds its origin.
root:
  items:
    - type: stacking-context
      transform: scale(2)
      items:
        - type: stacking-context
          bounds: 10 5 0 0
          items:
            - type: stacking-context
              transform: translate(15, 20)
              items:
                - {rect: 0 0 50 50, color: green}
