title: The three group rules are not complete
source: Lankford (1975), Example 1
notes:
  - >-
    The three axioms of a group, read as rules, fail the test for completeness. The pairs that
    fail are where completion would begin.
style: lankford
kind: terms
variables: [x, y, z]
order: {type: kbo, precedence: ["-", "+", "0"], weights: {"-": 0, "+": 0}}
strategy: test
equations:
  - x + 0 -> x
  - x + (-x) -> 0
  - (x + y) + z -> x + (y + z)
expect:
  outcome: incomplete
