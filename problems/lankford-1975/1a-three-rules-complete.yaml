title: Three rules that are complete
source: Lankford (1975), Example 1
notes:
  - >-
    A small set of rules that passes the test for completeness: every critical pair joins.
style: lankford
kind: terms
variables: [x, y, z]
order: {type: kbo, precedence: ["-", "+", "0"]}
strategy: test
equations:
  - x + (-x) -> 0
  - (-x) + x -> 0
  - -(-x) -> x
expect:
  outcome: complete
  rules:
    - x + (-x) -> 0
    - (-x) + x -> 0
    - -(-x) -> x
