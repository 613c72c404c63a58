size: [120, 40]
background: white
children:
  # Two pixels: red, then blue.
  - box: [0, 0, 40, 40]
    image: data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAIAAAB7QOjdAAAAD0lEQVR4nGP4z8DAwPAfAAcAAf9+CLHQAAAAAElFTkSuQmCC
  - {box: [44, 0, 76, 40], text: Hello, font: 700 26px sans-serif, color: black}
