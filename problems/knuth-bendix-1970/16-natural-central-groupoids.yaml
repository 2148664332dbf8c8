title: Natural central groupoids
source: Knuth and Bendix (1970), Example 16
notes:
  - >-
    The natural central groupoid is the set of pairs, where a product takes the second half of
    its left factor and the first half of its right. One more axiom singles it out among central
    groupoids, and its free algebras are finite.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, p: {postfix: "₁"}, q: {postfix: "₂"}}
order: {type: kbo, precedence: ["*", q, p]}
equations:
  - (a * a) * a = p(a)
  - a * (a * a) = q(a)
  - (a * b) * (b * c) = b
  - q(a) * b = a * b
expect:
  outcome: complete
  rules:
    - p(p(a)) -> p(a)
    - q(p(a)) -> p(a)
    - p(q(a)) -> q(a)
    - q(q(a)) -> q(a)
    - p(a * b) -> q(a)
    - q(a * b) -> p(b)
    - a * (b * c) -> a * q(b)
    - (a * b) * c -> p(b) * c
    - q(a) * b -> a * b
    - a * p(b) -> a * b
    - a * q(a) -> q(a)
    - p(a) * a -> p(a)
    - p(a) * q(a) -> a
  free_sizes: {1: 4, 2: 16, 3: 36}
