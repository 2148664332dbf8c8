title: Central groupoids
source: Knuth and Bendix (1970), Example 6
notes:
  - >-
    Does one short axiom, with no identity and no associativity, have a decidable word problem?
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
remarks:
  a * ((a * b) * c) = a * b: >-
    The axiom overlaps itself, once in each factor. This is one of the two results, and the next
    rule is its mirror image.
conclusion: >-
  Three rules are complete, and each shortens a term. So an equation holds in all central groupoids
  exactly when both sides shrink to the same term.
expect:
  outcome: complete
  rules:
    - (a * b) * (b * c) -> b
    - a * ((a * b) * c) -> a * b
    - (a * (b * c)) * c -> b * c
