title: Clifford's axioms with the inverse split in two
source: Knuth and Bendix (1970), Example 15
notes:
  - >-
    Writing Clifford's inverse as a product of two new operators gives axioms that do complete.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, h: {postfix: "#"}, k: {postfix: "$"}, s: {postfix: "*"}}
order: {type: kbo, precedence: [h, "*", k, s, e], weights: {h: 0}}
equations:
  - (a * b) * c = a * (b * c)
  - e * a = a
  - h(a) * (k(a) * a) = s(a)
  - s(a) * b = b
  - a * h(a) = e
expect:
  outcome: complete
  rules:
    - (a * b) * c -> a * (b * c)
    - e * a -> a
    - a * h(a) -> e
    - a * e -> h(h(a))
    - h(h(h(a))) -> h(a)
    - h(h(a)) * b -> a * b
    - a * (h(a) * b) -> b
    - h(a) * (a * b) -> b
    - h(a * b) -> h(b) * h(a)
    - h(e) -> e
    - s(e) -> e
    - s(a) * b -> b
    - k(a) * b -> b
    - h(a) * a -> s(a)
    - a * s(a) -> a
    - s(s(a)) -> s(a)
    - s(a * b) -> s(b)
    - h(k(a)) -> e
    - h(s(a)) -> e
    - s(h(a)) -> e
    - s(k(a)) -> k(a)
