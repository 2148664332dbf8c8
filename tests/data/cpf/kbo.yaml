equations:
  - f(x, f(y, z)) = f(f(x, y), z)
  - f(x, e) = x
order: {type: kbo, precedence: [f, e], weights: {f: 0}, arguments: {f: [2, 1]}}
