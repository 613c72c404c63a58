# A rounded clip has the shape of a rounded border with no hole.
root:
  items:
    - {type: clip, id: 1, complex: [{rect: 50 50 100 100, radius: 30}]}
    - {rect: 0 0 200 200, color: green, clip-chain: [1]}
