title: Groups from a left identity and left inverses
source: Knuth and Bendix (1970), Example 1
notes:
  - >-
    The example for which the method was invented. A left identity and left inverses are enough
    for a group, and completion turns the three axioms into ten rules that decide every equation
    of groups.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*", e], weights: {i: 0, "*": 0}}
equations:
  - e * a = a
  - i(a) * a = e
  - (a * b) * c = a * (b * c)
goals:
  - a * e = a
  - i(i(a)) = a
  - a * b = b * a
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
  goals:
    a * e = a: proved
    i(i(a)) = a: proved
    a * b = b * a: disproved
  axiom_steps:
    a * e = a: 10
