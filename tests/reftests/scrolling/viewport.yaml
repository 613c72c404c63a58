# The viewport clips in the space outside the frame.
root:
  items:
    - type: scroll-frame
      id: 1
      bounds: 50 50 100 100
      content-size: [1000, 1000]
      scroll-offset: [40, 300]
      clip-to-frame: true
      items:
        - {rect: 0 0 1000 1000, color: green, clip-chain: [1]}
