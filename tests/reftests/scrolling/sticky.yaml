# A sticky frame stops at its margin.
root:
  items:
    - type: scroll-frame
      bounds: 0 0 200 200
      content-size: [1000, 1000]
      scroll-offset: [0, 400]
      items:
        - type: sticky-frame
          bounds: 50 100 100 100
          margin-top: 50
          vertical-offset-bounds: [0, 1000]
          items:
            - {rect: 50 100 100 100, color: green}
