title: Deciding commutative rings
source: Lankford (1975), Example 4
notes:
  - >-
    With sums and products both taken as unordered collections, four axioms complete to the
    rules for multiplying out polynomials.
style: lankford
kind: terms
variables: [x, y, z]
notation: {"*": {infix: "·"}}
ac: ["+", "*"]
equations:
  - x + 0 = x
  - x + (-x) = 0
  - x * 1 = x
  - x * (y + z) = (x * y) + (x * z)
goals:
  - (x + y) * (x + y) = (x * x) + ((x * y) + ((x * y) + (y * y)))
  - (-x) * (-y) = x * y
  - (x + y) * (x + y) = (x * x) + (y * y)
expect:
  outcome: complete
  goals:
    (x + y) * (x + y) = (x * x) + ((x * y) + ((x * y) + (y * y))): proved
    (-x) * (-y) = x * y: proved
    (x + y) * (x + y) = (x * x) + (y * y): disproved
