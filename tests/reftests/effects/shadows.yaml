# Shadows lie beneath all the items that follow them.
root:
  items:
    - {type: shadow, offset: 20 20, color: blue}
    - {rect: 50 50 50 50, color: green}
    - {rect: 30 30 30 30, color: black}
    - {type: pop-all-shadows}
