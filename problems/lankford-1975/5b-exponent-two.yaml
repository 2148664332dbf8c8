title: Groups of exponent two commute
source: Lankford (1975), Example 5
notes:
  - >-
    If every element is its own inverse, the group is commutative. The goal is denied, and rules
    are made until the denial contradicts itself.
style: lankford
kind: terms
variables: [x, y, z]
order: {type: kbo, precedence: ["-", "+", "0"], weights: {"-": 0, "+": 0}}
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
  - x + x = 0
goals:
  - x + y = y + x
expect:
  outcome: proved
  goals:
    x + y = y + x: proved
