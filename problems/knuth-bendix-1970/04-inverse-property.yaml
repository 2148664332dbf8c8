title: The inverse property
source: Knuth and Bendix (1970), Example 4
notes:
  - >-
    One cancellation law, with no associativity. Its mirror image follows from it, but a double
    inverse does not cancel.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*"], weights: {i: 0, "*": 0}}
equations:
  - i(a) * (a * b) = b
goals:
  - a * (i(a) * b) = b
  - i(i(a)) = a
expect:
  outcome: complete
  rules:
    - i(a) * (a * b) -> b
    - i(i(a)) * b -> a * b
    - a * (i(a) * b) -> b
  goals:
    a * (i(a) * b) = b: proved
    i(i(a)) = a: disproved
