root:
  items:
    - {rect: 0 0 50 50, color: 51 102 0}
    - {rect: 50 0 50 50, color: 255 255 102}
    - {rect: 100 0 50 50, color: 204 153 102}
