title: Central groupoids with two defined operators
source: Knuth and Bendix (1970), Example 17
notes:
  - >-
    The central groupoid axiom with two defined operators and nothing more. The definitions add
    no consequences, but the complete system grows from three rules to twenty-five.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, p: {postfix: "₁"}, q: {postfix: "₂"}}
order: {type: kbo, precedence: ["*", q, p]}
equations:
  - (a * a) * a = p(a)
  - a * (a * a) = q(a)
  - (a * b) * (b * c) = b
expect:
  outcome: complete
  rules:
    - (a * a) * a -> p(a)
    - a * (a * a) -> q(a)
    - p(a) * q(a) -> a
    - q(a) * p(a) -> a * a
    - a * p(a) -> a * a
    - q(a) * a -> a * a
    - p(a * a) -> q(a)
    - q(a * a) -> p(a)
    - p(p(a)) * a -> p(a)
    - a * q(q(a)) -> q(a)
    - p(a) * (a * b) -> a
    - (a * b) * q(b) -> b
    - p(a * b) * b -> a * b
    - a * q(a * b) -> a * b
    - (a * p(b)) * b -> p(b)
    - a * (q(a) * b) -> q(a)
    - (a * a) * q(p(a)) -> p(a)
    - p(q(a)) * (a * a) -> q(a)
    - (a * a) * (p(a) * b) -> p(a)
    - (a * q(b)) * (b * b) -> q(b)
    - (a * (b * b)) * p(b) -> b * b
    - q(a) * ((a * a) * b) -> a * a
    - (a * b) * (b * c) -> b
    - a * ((a * b) * c) -> a * b
    - (a * (b * c)) * c -> b * c
