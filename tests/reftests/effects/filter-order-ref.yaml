root:
  items:
    - {rect: 50 50 100 100, color: 204 204 204}
