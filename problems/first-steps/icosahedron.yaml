title: The rotations of an icosahedron
notes:
  - >-
    A half turn about an edge and a third of a turn about a face combine to a fifth of a turn about
    a corner. Those three facts alone pin down a group of sixty elements.
kind: strings
structure: group
generators: [a, b]
equations: [a^2 = 1, b^3 = 1, (a b)^5 = 1]
expect: {outcome: complete, size: 60}
