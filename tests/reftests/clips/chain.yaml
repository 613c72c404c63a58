# A chain intersects clips that lie in different spaces.
root:
  items:
    - {type: clip, id: 1, bounds: 50 0 100 200}
    - type: reference-frame
      transform: scale(2)
      items:
        - {type: clip, id: 2, bounds: 0 25 100 50}
    - {type: clip-chain, id: 10, clips: [1]}
    - {type: clip-chain, id: 11, clips: [2], parent: 10}
    - {rect: 0 0 200 200, color: green, clip-chain: 11}
