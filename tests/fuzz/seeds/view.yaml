size: [30, 30]
children: [{box: [2, 2, 20, 20], id: dot, background: teal, border-radius: 50%}]
