# A mitred stroke round a square is a border.
size: [200, 200]
children:
  - {box: [0, 0, 200, 200], path: M55 55H145V145H55Z, fill: none, stroke: blue, stroke-width: 10}
