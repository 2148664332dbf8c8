title: The cancellation laws with a unit
source: Knuth and Bendix (1970), Example 9
notes:
  - >-
    The two cancellation operators, together with a unit. Four short rules complete them.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: [g, f, "*", e]}
equations:
  - f(a, a * b) = b
  - g(a * b, b) = a
  - e * a = a
  - a * e = a
expect:
  outcome: complete
  rules:
    - f(a, a * b) -> b
    - g(a * b, b) -> a
    - e * a -> a
    - a * e -> a
    - f(a, a) -> e
    - f(e, a) -> a
    - g(a, a) -> e
    - g(a, e) -> a
