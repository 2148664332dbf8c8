equations:
  - f(g(x), y) = g(f(x, y))
  - h(x) = g(x)
order: {type: polynomial, minimum: 2, norms: {f: x1^2 + x1*x2 + x2 - 1, g: x1 + 1, h: 2*x1}}
