title: A rule whose right side embeds its left side
equations:
  - f(f(x)) -> f(g(f(x)))
goals: [f(f(f(x))) = f(g(f(g(f(x))))), f(x) = g(x)]
expect: {outcome: complete, goals: {f(f(f(x))) = f(g(f(g(f(x))))): proved, f(x) = g(x): disproved}}
