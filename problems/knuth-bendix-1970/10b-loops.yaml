title: Loops
source: Knuth and Bendix (1970), Example 10
notes:
  - >-
    A loop has a unit, and unique solutions to a·x = b and y·a = b. Completion finds that the
    cancellation operators are just the two divisions.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: [g, f, "/", "\\", "*", e]}
equations:
  - a * (a \ b) = b
  - (a / b) * b = a
  - e * a = a
  - a * e = a
  - f(a, a * b) = b
  - g(a * b, b) = a
expect:
  outcome: complete
  rules:
    - a * (a \ b) -> b
    - (a / b) * b -> a
    - e * a -> a
    - a * e -> a
    - e \ a -> a
    - a / e -> a
    - f(a, b) -> a \ b
    - g(a, b) -> a / b
    - a \ (a * b) -> b
    - (a * b) / b -> a
    - a / a -> e
    - a \ a -> e
    - a / (b \ a) -> b
    - (a / b) \ a -> b
