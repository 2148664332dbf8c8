title: A commutative semigroup on three generators
source: Ballantyne and Lankford (1979), Example 1
notes:
  - >-
    When are two products of `a`, `b` and `c` equal, given that the letters commute and satisfy
    three relations?
  - >-
    Three relations between monomials. Completion here is the same as computing a Gröbner basis
    of binomials, and it always ends.
style: ballantyne
kind: commutative
structure: semigroup
generators: [a, b, c]
order: {type: deglex, precedence: [a, b, c]}
equations:
  - a c = a b c^2
  - a^2 b = c
  - b c = c^2
goals:
  - a^2 b^3 c^2 = b c^2
  - a b = c
derivation:
  - {rule: "a b c^2 -> a c", from: axiom}
  - {rule: "a^2 b -> c", from: axiom}
  - {rule: "b c -> c^2", from: axiom}
  - {rule: "a c^3 -> a c", from: [1]}
  - {rule: "a^2 c^2 -> c^2", from: [2, 3]}
  - {rule: "c^4 -> c^2", from: [2, 4]}
  - {rule: "a^2 c -> c^3", from: [3, 5]}
remarks:
  a c^3 = a c: >-
    The third relation takes `b` out of the first. That is simplification, and no critical pair has
    been formed yet.
  c^4 = c^2: >-
    A rule in `c` alone: from the square on, its powers repeat with period two.
  a^2 c = c^3: >-
    The last rule, which makes the earlier one for `a²c²` unnecessary.
conclusion: >-
  Five rules decide every equation, as the two goals illustrate. The end was certain beforehand: by
  Dickson's lemma, there is no infinite list of monomials in which none is a multiple of an earlier
  one.
expect:
  outcome: complete
  rules:
    - a^2 b -> c
    - b c -> c^2
    - a c^3 -> a c
    - c^4 -> c^2
    - a^2 c -> c^3
  goals:
    a^2 b^3 c^2 = b c^2: proved
    a b = c: disproved
  size: infinite
