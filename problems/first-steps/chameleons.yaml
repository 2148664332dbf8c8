title: The island of chameleons
notes:
  - >-
    An island has 13 red, 15 green and 17 blue chameleons. When two of different colours meet, both
    turn the third colour. Can they all become red?
  - >-
    A population is a monomial, and a meeting is an equation. Even if meetings could be undone, the
    first goal is out of reach. With one green chameleon more and one blue fewer, it is not.
kind: commutative
structure: semigroup
generators: [r, g, b]
equations: [r g = b^2, r b = g^2, g b = r^2]
goals:
  - r^13 g^15 b^17 = r^45
  - r^13 g^16 b^16 = r^45
expect:
  outcome: complete
  goals: {r^13 g^15 b^17 = r^45: disproved, r^13 g^16 b^16 = r^45: proved}
