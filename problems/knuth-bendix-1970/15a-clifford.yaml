title: Clifford's axioms diverge
source: Knuth and Bendix (1970), Example 15
notes:
  - >-
    Clifford's axioms describe the systems with a left identity and right inverses in another
    way. As they stand, their completion does not end.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "′"}, s: {postfix: "*"}}
order: {type: kbo, precedence: [i, "*", s, e], weights: {i: 0}}
limits: {rules: 60}
equations:
  - (a * b) * c = a * (b * c)
  - e * a = a
  - i(a) * a = s(a)
  - s(a) * b = b
expect:
  outcome: limit
