title: An exponential norm for the ten group rules
source: Lankford (1975), Example 5
notes:
  - >-
    The ten complete rules for groups need a norm in which negation is exponential, because it
    is pushed through sums.
style: lankford
kind: terms
variables: [x, y, z]
order: {type: polynomial, minimum: 1, norms: {"+": "2*x1 + x2 + 1", "-": "2^x1", "0": "1"}}
strategy: test
equations:
  - x + 0 -> x
  - 0 + x -> x
  - x + (-x) -> 0
  - (-x) + x -> 0
  - (x + y) + z -> x + (y + z)
  - -0 -> 0
  - -(-x) -> x
  - -(x + y) -> (-y) + (-x)
  - x + ((-x) + y) -> y
  - (-x) + (x + y) -> y
expect:
  outcome: complete
  rules:
    - x + 0 -> x
    - 0 + x -> x
    - x + (-x) -> 0
    - (-x) + x -> 0
    - (x + y) + z -> x + (y + z)
    - -0 -> 0
    - -(-x) -> x
    - -(x + y) -> (-y) + (-x)
    - x + ((-x) + y) -> y
    - (-x) + (x + y) -> y
  terminating: true
