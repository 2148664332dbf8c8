title: Groups from a right identity and right inverses
source: Knuth and Bendix (1970), Example 3
notes:
  - >-
    The mirror image of the first example. The order is not symmetric, so the run is different,
    but it arrives at the same ten rules.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*", e], weights: {i: 0, "*": 0}}
equations:
  - a * e = a
  - a * i(a) = e
  - (a * b) * c = a * (b * c)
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
