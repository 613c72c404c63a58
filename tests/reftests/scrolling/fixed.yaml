# An item in the root space does not scroll.
root:
  items:
    - type: scroll-frame
      bounds: 0 0 200 200
      content-size: [1000, 1000]
      scroll-offset: [0, 70]
      items:
        - {rect: 50 50 100 100, color: green, spatial-id: root-reference-frame}
