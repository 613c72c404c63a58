size: [200, 80]
children:
  - box: [0, 0, 40, 40]
    background: yellow
    border: thick dotted gray
    border-top: 4px solid red
    border-right: 4px solid lime
    border-bottom: 4px solid blue
    border-left: 4px solid black
  - box: [40, 0, 40, 40]
    border-width: thin medium
    border-style: groove ridge inset outset
    border-color: gray silver
    border-top-width: 4
    border-right-width: 4px
    border-bottom-width: 3pt
    border-left-width: 0.25em
    border-top-style: solid
    border-right-style: dashed
    border-bottom-style: solid
    border-left-style: double
    border-top-color: red
    border-right-color: lime
    border-bottom-color: blue
    border-left-color: black
  - box: [80, 0, 40, 40]
    background: red
    border-radius: 1px 2px / 3px
    border-top-left-radius: 50%
    border-top-right-radius: 4px 8px
    border-bottom-right-radius: 4px
    border-bottom-left-radius: 0
  - box: [130, 10, 20, 20]
    outline: 1px dashed red
    outline-width: 2px
    outline-style: solid
    outline-color: blue
    outline-offset: 3px
  - box: [160, 0, 40, 40]
    border: 2px solid
    border-image: url(two.ppm) 1 fill / 2 / 1px repeat space
    border-image-source: linear-gradient(lime, lime)
    border-image-slice: 25%
    border-image-width: 5px
    border-image-outset: 0
    border-image-repeat: round stretch
  - box: [0, 50, 20, 20]
    box-shadow: 10px 0 red, inset 0 0 2px 1px black
  - box: [30, 40, 40, 40]
    background: blue content-box
    padding: 1px
    padding-top: 10px
    padding-right: 10px
    padding-bottom: 10px
    padding-left: 5%
