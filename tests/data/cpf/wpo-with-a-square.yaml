equations:
  - f(g(x), y) = g(y)
order: {type: wpo, precedence: [f, g], minimum: 0, norms: {f: x1^2 + x2}}
