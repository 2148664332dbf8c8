title: A polynomial norm for the three group rules
source: Lankford (1975), Example 2
notes:
  - >-
    Counting symbols cannot show that associativity terminates, since both sides have the same
    symbols. A norm that counts the left argument twice can.
style: lankford
kind: terms
variables: [x, y, z]
order: {type: polynomial, minimum: 1, norms: {"+": "2*x1 + x2 + 1", "-": x1, "0": "1"}}
strategy: test
equations:
  - x + 0 -> x
  - x + (-x) -> 0
  - (x + y) + z -> x + (y + z)
expect:
  outcome: incomplete
  terminating: true
