# What many of the tests must come to.
root:
  items:
    - {rect: 50 50 100 100, color: green}
