title: A norm for three rules of commutative groups
source: Lankford (1975), Example 3
notes:
  - >-
    Three rules that flatten sums and push negation inwards. A linear norm shows that they
    terminate, and all their pairs join.
style: lankford
kind: terms
variables: [x, y, z]
order: {type: polynomial, minimum: 1, norms: {"+": "2*x1 + x2 + 1", "-": "2*x1"}}
strategy: test
equations:
  - (x + y) + z -> x + (y + z)
  - -(-x) -> x
  - -(x + y) -> (-x) + (-y)
expect:
  outcome: complete
  rules:
    - (x + y) + z -> x + (y + z)
    - -(-x) -> x
    - -(x + y) -> (-x) + (-y)
  terminating: true
