# A floor that runs from under the screen to behind the eye fills the view below its far edge.
root:
  items:
    - type: stacking-context
      perspective: 100
      perspective-origin: 100 100
      items:
        - type: stacking-context
          transform: rotate-x(-90)
          transform-origin: 100 150
          items:
            - {rect: -1000 150 2200 1000, color: green}
