title: Central groupoids
source: Knuth and Bendix (1970), Example 6
notes:
  - >-
    A product of two products that share their middle element is that element. Two more rules
    complete this single axiom.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: ["*"]}
equations:
  - (a * b) * (b * c) = b
expect:
  outcome: complete
  rules:
    - (a * b) * (b * c) -> b
    - a * ((a * b) * c) -> a * b
    - (a * (b * c)) * c -> b * c
