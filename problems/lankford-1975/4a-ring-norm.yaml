title: A norm for seventeen rules of commutative rings
source: Lankford (1975), Example 4
notes:
  - >-
    Seventeen familiar identities of rings, read as rules. A polynomial norm shows that they
    terminate, but without commutativity they are not confluent.
  - Comparing signs of coefficients, as the paper suggests, fails on several rules until each variable is shifted by the minimum.
style: lankford
kind: terms
variables: [x, y, z]
notation: {"*": {infix: "·"}}
order: {type: polynomial, minimum: 2, norms: {"+": "2*x1 + x2 + 3", "*": "x1^2*x2 + 1", "-": "2*x1 + 1", "0": "2", "1": "2"}}
strategy: test
equations:
  - x + 0 -> x
  - 0 + x -> x
  - x + (-x) -> 0
  - (-x) + x -> 0
  - (x + y) + z -> x + (y + z)
  - x * 1 -> x
  - 1 * x -> x
  - (x * y) * z -> x * (y * z)
  - x * (y + z) -> (x * y) + (x * z)
  - (x + y) * z -> (x * z) + (y * z)
  - -0 -> 0
  - -(-x) -> x
  - -(x + y) -> (-x) + (-y)
  - x * 0 -> 0
  - 0 * x -> 0
  - x * (-y) -> -(x * y)
  - (-x) * y -> -(x * y)
expect:
  outcome: incomplete
  terminating: true
