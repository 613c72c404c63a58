# A clip-out cuts a hole.
root:
  items:
    - {rect: 50 50 100 100, color: green}
    - {type: clip, id: 1, complex: [{rect: 50 50 100 100, clip-mode: clip-out}]}
    - {rect: 0 0 200 200, color: blue, clip-chain: [1]}
