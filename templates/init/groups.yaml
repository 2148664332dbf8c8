# yaml-language-server: $schema=../kbreport.schema.json
#
# Only `equations` is required. Edit this file, then run `make report`.
title: Groups

notes:
  - A group needs only a left identity and left inverses. Completion finds the rest.

# The names u, v, w, x, y and z are variables. Any other name is an operator or a constant.
equations:
  - e * x = x
  - i(x) * x = e
  - (x * y) * z = x * (y * z)

# Each goal is proved or disproved.
goals:
  - x * e = x
  - x * y = y * x

# How the report shows the symbols.
notation: {"*": {infix: "·"}, i: {postfix: "⁻¹"}}

# With no order, one is searched for. The greatest symbol comes first.
# order: {type: kbo, precedence: [i, "*", e], weights: {i: 0}}

# Other layouts: knuth, sakai, lankford, ballantyne.
# style: narrative

# What `make check` compares the run with.
expect:
  outcome: complete
  rule_count: 10

# For words instead of terms, a whole problem looks like this:
#
# kind: strings
# structure: group
# generators: [a, b]
# equations: [a^2 = 1, b^3 = 1, (a b)^5 = 1]
