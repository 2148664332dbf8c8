title: Division without cancellation
source: Knuth and Bendix (1970), Example 10
notes:
  - >-
    Every equation a·x = b and y·a = b has a solution, named by a division, and there is a unit.
    Nothing says yet that the solutions are unique.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: ["/", "\\", "*", e]}
equations:
  - a * (a \ b) = b
  - (a / b) * b = a
  - e * a = a
  - a * e = a
expect:
  outcome: complete
  rules:
    - a * (a \ b) -> b
    - (a / b) * b -> a
    - e * a -> a
    - a * e -> a
    - e \ a -> a
    - a / e -> a
