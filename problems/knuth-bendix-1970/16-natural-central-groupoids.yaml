title: Natural central groupoids
source: Knuth and Bendix (1970), Example 16
notes:
  - >-
    Which laws hold of the natural central groupoid, and do finitely many of them imply the rest?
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
remarks:
  p(a) * q(a) = a: >-
    An element is the product of its two parts. This is the first sign that the axioms force the
    elements to be pairs.
  p(a * b) = q(a): >-
    The first part of a product is the second part of its left factor, just as it is for pairs.
  q(a * b) = p(b): >-
    And the second part of a product is the first part of its right factor.
conclusion: >-
  On *n* generators there are 2*n* parts, a first and a second of each, and an element is fixed by
  its own two parts, which may be any of these. So the free algebra has 4*n*² elements: 4, 16 and 36
  in the table above. Every model of the axioms is a set of pairs with the natural product.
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
