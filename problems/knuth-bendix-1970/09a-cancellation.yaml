title: The cancellation laws
source: Knuth and Bendix (1970), Example 9
notes:
  - >-
    Cancellation is not an equation, but it can be had from one: an operator that recovers the
    second factor of a product exists exactly when left cancellation holds. These two rules are
    complete as they stand.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: [g, f, "*"]}
equations:
  - f(a, a * b) = b
  - g(a * b, b) = a
expect:
  outcome: complete
  rules:
    - f(a, a * b) -> b
    - g(a * b, b) -> a
