title: Groups with two left identities
source: Knuth and Bendix (1970), Example 5
notes:
  - >-
    Suppose that there are two left identities, each with its own left inverses. Completion
    finds that the identities are equal, and so are the inverses.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}, j: {postfix: "˜"}}
order: {type: kbo, precedence: [i, j, "*", f, e], weights: {i: 0, "*": 0}}
equations:
  - (a * b) * c = a * (b * c)
  - e * a = a
  - f * a = a
  - i(a) * a = e
  - j(a) * a = f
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
    - f -> e
    - j(a) -> i(a)
