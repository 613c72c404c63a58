root:
  items:
    - {box-shadow: 350 50 100 100, offset: -300 0, blur-radius: 12}
