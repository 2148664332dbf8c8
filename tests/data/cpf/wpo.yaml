equations:
  - f(g(x), y) = g(f(x, y))
  - f(a, x) = x
order: {type: wpo, precedence: [f, g, a], norms: {g: x1 + 1}}
