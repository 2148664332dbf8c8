title: The symmetries of a square
notes:
  - >-
    A quarter turn r and a flip f generate every way to put a square back on its outline. Completion
    finds that there are eight, and gives each a shortest name.
kind: strings
generators: [r, f]
equations: [r^4 = 1, f^2 = 1, r f r = f]
goals:
  - r^2 f = f r^2
  - r f = f r
expect:
  outcome: complete
  size: 8
  goals: {r^2 f = f r^2: proved, r f = f r: disproved}
