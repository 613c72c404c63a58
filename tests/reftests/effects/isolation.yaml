# A blend mode sees nothing outside an isolated group.
root:
  items:
    - {rect: 50 50 100 100, color: red}
    - type: stacking-context
      blend-container: true
      items:
        - type: stacking-context
          mix-blend-mode: multiply
          items:
            - {rect: 50 50 100 100, color: green}
