# A sticky frame is pulled in from the right and from below.
root:
  items:
    - type: scroll-frame
      bounds: 0 0 200 200
      content-size: [1000, 1000]
      items:
        - type: sticky-frame
          bounds: 600 700 100 100
          margin-right: 50
          margin-bottom: 50
          horizontal-offset-bounds: [-1000, 0]
          vertical-offset-bounds: [-1000, 0]
          items:
            - {rect: 600 700 100 100, color: green}
