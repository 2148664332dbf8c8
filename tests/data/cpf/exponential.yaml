equations:
  - f(g(x)) = g(g(f(x)))
order: {type: polynomial, norms: {f: 3^x1, g: x1 + 1}}
