title: Two endomorphisms of a group whose images commute
equations:
  - (x * y) * z = x * (y * z)
  - i(x) * x = e
  - e * x = x
  - f(x * y) = f(x) * f(y)
  - g(x * y) = g(x) * g(y)
  - f(x) * g(y) = g(y) * f(x)
goals: [f(x) * i(g(y)) = i(g(y)) * f(x), f(x) * f(y) = f(y) * f(x)]
expect: {outcome: complete, goals: {f(x) * i(g(y)) = i(g(y)) * f(x): proved, f(x) * f(y) = f(y) * f(x): disproved}}
