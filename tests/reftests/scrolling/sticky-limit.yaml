# A sticky frame goes no further than its bounds allow.
root:
  items:
    - type: scroll-frame
      bounds: 0 0 200 200
      content-size: [1000, 1000]
      scroll-offset: [0, 400]
      items:
        - type: sticky-frame
          bounds: 50 100 100 100
          margin-top: 90
          vertical-offset-bounds: [0, 350]
          items:
            - {rect: 50 100 100 100, color: green}
