title: Two endomorphisms of a group whose images commute
equations:
  - (x * y) * z = x * (y * z)
  - i(x) * x = e
  - e * x = x
  - f(x * y) = f(x) * f(y)
  - g(x * y) = g(x) * g(y)
  - f(x) * g(y) = g(y) * f(x)
order: {type: labelled_kbo, precedence: [i, f, g, "*", e], weights: {i: 0}, levels: {f: 1, g: 0}}
expect: {outcome: complete}
