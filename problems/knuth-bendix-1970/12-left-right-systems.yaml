title: Left identity, right inverses
source: Knuth and Bendix (1970), Example 12
notes:
  - >-
    With a left identity but right inverses, the axioms do not define groups. The complete
    system shows it: the identity fails to be a right identity.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*", e], weights: {i: 0, "*": 0}}
equations:
  - e * a = a
  - a * i(a) = e
  - (a * b) * c = a * (b * c)
goals:
  - a * e = a
expect:
  outcome: complete
  rules:
    - e * a -> a
    - a * i(a) -> e
    - (a * b) * c -> a * (b * c)
    - i(e) -> e
    - a * (i(a) * b) -> b
    - a * e -> i(i(a))
    - i(i(a)) * b -> a * b
    - i(a) * (a * b) -> b
    - i(i(i(a))) -> i(a)
    - i(a * b) -> i(b) * i(a)
  goals:
    a * e = a: disproved
