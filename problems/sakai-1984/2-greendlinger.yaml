title: The Greendlinger group
source: Sakai (1984), Definition 4.2
notes:
  - >-
    Can an order that lets words grow complete a group that no order by weight completes?
  - >-
    The group with the one relation abc = cba. No order by weight completes it, but the
    kachinuki order does.
style: sakai
kind: strings
generators: [a, A, b, B, c, C]
notation: {A: {name: "ā"}, B: {name: "b̄"}, C: {name: "c̄"}}
order: {type: kachinuki, precedence: [A, a, C, B, c, b]}
equations:
  - aA = 1
  - Aa = 1
  - bB = 1
  - Bb = 1
  - cC = 1
  - Cc = 1
  - abc = cba
goals:
  - CBA = ABC
  - ab = ba
derivation:
  - {rule: "aA -> 1", from: axiom}
  - {rule: "Aa -> 1", from: axiom}
  - {rule: "bB -> 1", from: axiom}
  - {rule: "Bb -> 1", from: axiom}
  - {rule: "cC -> 1", from: axiom}
  - {rule: "Cc -> 1", from: axiom}
  - {rule: "abc -> cba", from: axiom}
  - {rule: "cbaC -> ab", from: [5, 7]}
  - {rule: "baC -> Cab", from: [8, 6]}
  - {rule: "aC -> BCab", from: [9, 4]}
  - {rule: "Acba -> bc", from: [7, 2]}
  - {rule: "Acb -> bcA", from: [1, 11]}
  - {rule: "bcAB -> Ac", from: [3, 12]}
  - {rule: "cAB -> BAc", from: [13, 4]}
  - {rule: "AB -> CBAc", from: [14, 6]}
remarks:
  abc = cba: >-
    The defining relation. Each later rule is this one again, with some letters moved across by
    their inverses.
conclusion: >-
  The run ends, so the group's word problem is solved by rewriting, with only the generators and
  their inverses as letters.
expect:
  outcome: complete
  rules:
    - aA -> 1
    - Aa -> 1
    - bB -> 1
    - Bb -> 1
    - cC -> 1
    - Cc -> 1
    - abc -> cba
    - aC -> BCab
    - Acb -> bcA
    - AB -> CBAc
  goals:
    CBA = ABC: proved
    ab = ba: disproved
  size: infinite
