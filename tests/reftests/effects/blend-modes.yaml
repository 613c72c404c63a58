# Multiply, screen and difference, over one backdrop.
root:
  items:
    - {rect: 0 0 150 50, color: 255 102 0}
    - type: stacking-context
      mix-blend-mode: multiply
      items:
        - {rect: 0 0 50 50, color: 51 255 102}
    - type: stacking-context
      mix-blend-mode: screen
      items:
        - {rect: 50 0 50 50, color: 51 255 102}
    - type: stacking-context
      mix-blend-mode: difference
      items:
        - {rect: 100 0 50 50, color: 51 255 102}
