# Scrolled to its end between two pixels, the content still reaches the edge of the viewport.
root:
  items:
    - type: scroll-frame
      id: 1
      bounds: 50 50 100 99.6
      content-size: [100, 300.2]
      scroll-offset: [0, 200.6]
      clip-to-frame: true
      items:
        - {rect: 50 50 100 300.2, color: green, clip-chain: [1]}
