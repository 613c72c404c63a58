# Each iframe moves and clips its pipeline.
root:
  items:
    - {type: iframe, id: [1, 1], bounds: 20 30 130 500}
pipelines:
  - id: [1, 1]
    items:
      - {type: iframe, id: [1, 2], bounds: 30 20 500 100}
  - id: [1, 2]
    items:
      - {rect: -50 -50 500 500, color: green}
