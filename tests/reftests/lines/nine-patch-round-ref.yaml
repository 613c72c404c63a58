root:
  items:
    - {image: "checkerboard(4, 8, 12)", bounds: 46 46}
