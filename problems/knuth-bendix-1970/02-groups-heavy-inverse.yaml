title: Groups with an inverse of positive weight
source: Knuth and Bendix (1970), Example 2
notes:
  - >-
    The group axioms again, with one change: the inverse now has weight. That turns the rule for
    the inverse of a product around, and the run never ends.
  - No finite complete system exists under this order (Theorem 6).
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*", e], weights: {"*": 0}}
limits: {rules: 60}
equations:
  - e * a = a
  - i(a) * a = e
  - (a * b) * c = a * (b * c)
expect:
  outcome: limit
  contains:
    - i(a) * i(b) -> i(b * a)
