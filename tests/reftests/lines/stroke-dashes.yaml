# Square caps lengthen each dash by half a width at both ends.
size: [200, 200]
children:
  - {box: [0, 0, 200, 200], path: M20 50H100, fill: none, stroke: blue, stroke-width: 10, stroke-linecap: square, stroke-dasharray: 20 30}
