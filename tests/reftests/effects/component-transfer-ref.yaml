root:
  items:
    - {rect: 50 50 100 100, color: 200 255 80}
