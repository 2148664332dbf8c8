title: Groups of exponent three
source: Knuth and Bendix (1970), Example 18
notes:
  - >-
    Groups in which every cube is the identity. The run derives an equation that no order can
    direct, and halts.
  - The published run halts at a·(b⁻·a) = b·(a⁻·b).
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*", e], weights: {i: 0, "*": 0}}
unorientable: stop
equations:
  - e * a = a
  - i(a) * a = e
  - (a * b) * c = a * (b * c)
  - i(a) * (a * b) = b
  - a * e = a
  - i(e) = e
  - i(i(a)) = a
  - a * i(a) = e
  - a * (i(a) * b) = b
  - i(a * b) = i(b) * i(a)
  - a * (a * a) = e
expect:
  outcome: unorientable
