equations:
  - f(f(x)) -> f(g(f(x)))
  - h(a, g(y)) -> h(g(a), y)
order:
  type: polynomial
  minimum: 2
  norms: {f: x1 + 3*y1, g: x1 + 1, h: x1 + 2*x2 + y1}
  measures: {f: "1", g: "0", h: y1 + 1, a: "1"}
