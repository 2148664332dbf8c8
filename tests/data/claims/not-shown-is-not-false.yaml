order: {type: polynomial, minimum: 1, norms: {f: x1*x1 + 5, g: 4*x1}}
equations: [f(x) = g(x)]
