title: Taussky's axioms with the auxiliary operators defined
source: Knuth and Bendix (1970), Example 11
notes:
  - >-
    Taussky's axioms, with the two auxiliary operators given definitions. The result is the ten
    group rules and those two definitions.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, f, g, "*", e], weights: {i: 0, "*": 0}}
equations:
  - (a * b) * c = a * (b * c)
  - e * e = e
  - a * i(a) = e
  - f(e, a, b) = a
  - f(a * b, a, b) = g(a * b, b)
  - g(a, b) = a * i(b)
  - f(a, b, c) = b
expect:
  outcome: complete
  rules:
    - e * a -> a
    - i(a) * a -> e
    - (a * b) * c -> a * (b * c)
    - i(a) * (a * b) -> b
    - a * e -> a
    - i(e) -> e
    - i(i(a)) -> a
    - a * i(a) -> e
    - a * (i(a) * b) -> b
    - i(a * b) -> i(b) * i(a)
    - g(a, b) -> a * i(b)
    - f(a, b, c) -> b
