title: A commutative semigroup on four generators
source: Ballantyne and Lankford (1979), Example 2 as corrected in 1985
notes:
  - >-
    Five relations of high degree come down to nine rules. The paper first printed 26, from a
    faulty program, and corrected them in an addendum.
style: ballantyne
kind: commutative
structure: semigroup
generators: [a, b, c, d]
order: {type: deglex, precedence: [a, b, c, d]}
equations:
  - a^2 b^4 c^5 d^3 = a b^3 c^2 d^2
  - a^8 b c^3 d^4 = a b^8 c^4 d^2
  - a^2 b^2 c^2 d^2 = c^2 d
  - a b^8 c^3 = b^2 d^3
  - a^7 d^7 = c^8
expect:
  outcome: complete
  rules:
    - a c^2 d -> c^2 d
    - b c^2 d -> c^2 d
    - c^3 d -> c^2 d
    - c^2 d^2 -> c^2 d
    - b^2 d^4 -> c^2 d
    - b^2 c^8 -> c^2 d
    - c^10 -> c^2 d
    - a b^8 c^3 -> b^2 d^3
    - a^7 d^7 -> c^8
  size: infinite
