size: [200, 80]
z-index: 0
children:
  - {box: [0, 0, 20, 20], background: red, opacity: 50%}
  - {box: [20, 0, 20, 20], background: red, filter: invert(1)}
  - {box: [40, 0, 20, 20], background: yellow, children: [{box: [0, 0, 20, 20], backdrop-filter: invert(100%)}]}
  - box: [60, 0, 20, 20]
    background: yellow
    isolation: isolate
    children: [{box: [0, 0, 20, 20], background: cyan, mix-blend-mode: multiply}]
  - {box: [80, 0, 20, 20], background: blue, z-index: 1}
  - {box: [80, 0, 20, 20], background: red, pointer-events: none}
  - {box: [100, 0, 20, 20], background: red, visibility: hidden}
  - {box: [120, 0, 20, 20], background: red, transform: rotateY(180deg), backface-visibility: hidden}
  - box: [170, 0, 20, 20]
    background: red
    filter: >-
      blur(1px) brightness(2) contrast(2) drop-shadow(1px 1px 1px black) grayscale(0.5) hue-rotate(9deg)
      opacity(0.5) saturate(2) sepia(0.5)
  - {box: [0, 20, 20, 20], background: red, transform: rotate(180deg), transform-origin: right center 0}
  - box: [60, 40, 20, 20]
    perspective: 100px
    perspective-origin: left top
    transform-style: preserve-3d
    children: [{box: [0, 0, 10, 10], background: blue, transform: translateZ(50px)}]
  - box: [100, 40, 20, 20]
    background: lime
    transform: >-
      translate(10px, 0) translateX(50%) translateY(0) translate3d(0, 0, 0) matrix(1, 0, 0, 1, 10, 0)
      matrix3d(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1) scale(2) scaleX(0.5) scaleY(0.5) scaleZ(1)
      scale3d(1, 1, 1) rotateX(0) rotateZ(90deg) rotate3d(0, 0, 1, -90deg) skew(0, 0) skewX(0) skewY(0)
      perspective(100px)
