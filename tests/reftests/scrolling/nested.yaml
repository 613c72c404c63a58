# Offsets add up, and a frame adds no origin.
root:
  items:
    - type: scroll-frame
      bounds: 20 20 100 100
      content-size: [1000, 1000]
      scroll-offset: [30, 100]
      items:
        - type: scroll-frame
          bounds: 40 40 100 100
          content-size: [1000, 1000]
          scroll-offset: [0, 200]
          items:
            - {rect: 80 350 100 100, color: green}
