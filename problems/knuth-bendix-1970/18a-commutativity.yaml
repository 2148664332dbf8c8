title: Commutativity cannot be directed
source: Knuth and Bendix (1970), Example 18
notes:
  - >-
    Whichever side of the commutative law an order prefers, swapping the variables makes it
    prefer the other. The method as first published has to stop here.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: ["*"]}
unorientable: stop
equations:
  - a * b = b * a
expect:
  outcome: unorientable
