title: A commutative semigroup on three generators
source: Ballantyne and Lankford (1979), Example 1
notes:
  - >-
    Three relations between monomials. Completion here is the same as computing a Gröbner basis
    of binomials, and it always ends.
style: ballantyne
kind: commutative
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
