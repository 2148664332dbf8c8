title: The commutator theorem for exponent three
source: Lankford (1975), Example 7
notes:
  - >-
    In a group where every element added to itself three times is zero, the commutator of x and
    y commutes with y. This was a standard hard problem for early theorem provers.
  - The paper turns -x = x + x into a rule that removes the inverse, and cites an earlier proof that made 415 formulas.
style: lankford
kind: terms
variables: [x, y, z]
until: goals
equations:
  - x + 0 = x
  - 0 + x = x
  - x + (-x) = 0
  - (-x) + x = 0
  - (x + y) + z = x + (y + z)
  - -0 = 0
  - -(-x) = x
  - -(x + y) = (-y) + (-x)
  - x + ((-x) + y) = y
  - (-x) + (x + y) = y
  - x + (x + x) = 0
goals:
  - (((x + y) + ((-x) + (-y))) + y) + ((-((x + y) + ((-x) + (-y)))) + (-y)) = 0
expect:
  outcome: proved
  goals:
    (((x + y) + ((-x) + (-y))) + y) + ((-((x + y) + ((-x) + (-y)))) + (-y)) = 0: proved
