title: Two left identities, each with right inverses
source: Knuth and Bendix (1970), Example 14
notes:
  - >-
    Two left identities, each with right inverses. Unlike in a group, the two need not be equal.
  - The paper gives no weights; these yield its 21 rules.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}, j: {postfix: "˜"}}
order: {type: kbo, precedence: [i, j, "*", f, e], weights: {i: 0, "*": 0, f: 2}}
equations:
  - (a * b) * c = a * (b * c)
  - e * a = a
  - f * a = a
  - a * i(a) = e
  - a * j(a) = f
expect:
  outcome: complete
  rules:
    - i(e) -> e
    - j(f) -> f
    - j(e) -> f
    - i(f) -> e
    - e * a -> a
    - f * a -> a
    - a * i(a) -> e
    - a * j(a) -> f
    - i(i(i(a))) -> i(a)
    - j(i(i(a))) -> j(a)
    - i(j(a)) -> i(i(a))
    - j(j(a)) -> j(i(a))
    - a * e -> i(i(a))
    - a * f -> j(i(a))
    - (a * b) * c -> a * (b * c)
    - j(a) * b -> i(a) * b
    - i(a * b) -> i(b) * i(a)
    - j(a * b) -> i(b) * j(a)
    - i(a) * (a * b) -> b
    - a * (i(a) * b) -> b
    - i(i(a)) * b -> a * b
