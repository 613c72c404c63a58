# A mirror image is not a back face.
root:
  items:
    - type: stacking-context
      transform: scale(-1, 1) translate(200, 0)
      backface-visible: false
      items:
        - {rect: 50 50 100 100, color: green}
