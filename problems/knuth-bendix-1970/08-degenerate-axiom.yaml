title: An axiom that collapses everything
source: Knuth and Bendix (1970), Example 8
notes:
  - >-
    Another axiom picked at random. It looks harmless, but it forces all elements to be equal.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}}
order: {type: kbo, precedence: ["*"]}
unorientable: introduce
equations:
  - (a * b) * (c * (b * a)) = b
goals:
  - a = b
expect:
  outcome: collapsed
  goals:
    a = b: proved
  free_sizes: {1: 1, 3: 1}
