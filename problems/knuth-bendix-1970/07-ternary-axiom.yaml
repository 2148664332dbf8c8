title: A ternary axiom that needs new operators
source: Knuth and Bendix (1970), Example 7
notes:
  - >-
    An axiom picked at random soon gives an equation in which each side has a variable of its
    own. Naming what the two sides have in common lets the run go on. The free algebra on n
    generators turns out to have 2n elements.
style: knuth
kind: terms
variables: [a, b, c, d]
order: {type: kbo, precedence: [t]}
unorientable: introduce
equations:
  - t(a, t(b, c, a), d) = c
goals:
  - t(b, c, a) = t(b, c, d)
  - t(a, t(a, b, a), a) = b
  - t(a, a, a) = a
expect:
  outcome: complete
  goals:
    t(b, c, a) = t(b, c, d): proved
    t(a, t(a, b, a), a) = b: proved
    t(a, a, a) = a: disproved
  free_sizes: {1: 2, 3: 6}
