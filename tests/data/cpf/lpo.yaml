equations:
  - x + 0 = x
  - x + s(y) = s(x + y)
order: {type: lpo, precedence: ["+", s, "0"]}
