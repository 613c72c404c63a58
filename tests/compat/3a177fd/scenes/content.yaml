size: [200, 80]
children:
  - id: feed
    box: [0, 0, 40, 40]
    overflow: clip
    overflow-x: hidden
    overflow-y: auto
    scrollbar-width: thin
    scrollbar-color: black transparent
    scroll: [0, 40]
    children:
      - {id: first, box: [0, 0, 40, 40], background: red}
      - {id: second, box: [0, 40, 40, 40], background: blue}
  - {id: spinner, box: [40, 0, 40, 40], image: two.ppm, object-fit: contain, object-position: center}
  - box: [80, 0, 40, 40]
    path: M0 0h4v4h-4z M1 1h2v2h-2z
    view-box: [0, 0, 4, 4]
    fill: red
    fill-rule: evenodd
  - box: [120, 0, 40, 40]
    path: M0 20H40
    fill: none
    stroke: blue
    stroke-width: 4px
    stroke-linecap: butt
    stroke-linejoin: round
    stroke-miterlimit: 2
    stroke-dasharray: 12, 8
    stroke-dashoffset: 2
  - {box: [160, 0, 40, 40], view: inner.json}
  - box: [0, 50, auto, auto]
    image: data:image/x-portable-graymap;base64,UDIgMSAxIDI1NSAwCg==
