title: Groups from a left identity and left inverses
source: Knuth and Bendix (1970), Example 1
notes:
  - >-
    Given only a left identity, left inverses and associativity, is there a mechanical way to tell
    which equations hold in every group?
  - >-
    The example for which the method was invented. A left identity and left inverses are enough
    for a group, and completion turns the three axioms into ten rules that decide every equation
    of groups.
style: knuth
kind: terms
variables: [a, b, c, d]
notation: {"*": {infix: "·"}, i: {postfix: "⁻"}}
order: {type: kbo, precedence: [i, "*", e], weights: {i: 0, "*": 0}}
equations:
  - e * a = a
  - i(a) * a = e
  - (a * b) * c = a * (b * c)
goals:
  - a * e = a
  - i(i(a)) = a
  - a * b = b * a
remarks:
  i(a) * (a * b) = b: >-
    The first consequence: an inverse cancels even across a bracket. Nearly all that follows
    descends from this rule.
  a * e = a: >-
    The left identity is a right identity too. Textbooks prove this by a trick, and here it comes of
    merely simplifying an earlier rule.
  a * i(a) = e: >-
    Left inverses are right inverses too, so the usual axioms of a group are now all at hand.
  i(a * b) = i(b) * i(a): >-
    The last rule. Because the inverse weighs nothing and ranks highest, it points towards the
    longer side, and so drives inverses inwards. No inverse of a product is left, and the long rules
    that had one disappear.
conclusion: >-
  The ten rules decide every equation of groups: reduce both sides, and compare. A normal form is
  `e`, or a product of letters and their inverses, bracketed to the right, in which no letter stands
  beside its inverse. These are the reduced words of the free group, and the procedure found them
  knowing nothing about groups.
expect:
  outcome: complete
  rules:
    - e * a -> a
    - i(a) * a -> e
    - (a * b) * c -> a * (b * c)
    - i(a) * (a * b) -> b
    - a * e -> a
    - i(e) -> e
    - i(i(a)) -> a
    - a * i(a) -> e
    - a * (i(a) * b) -> b
    - i(a * b) -> i(b) * i(a)
  goals:
    a * e = a: proved
    i(i(a)) = a: proved
    a * b = b * a: disproved
  axiom_steps:
    a * e = a: 10
