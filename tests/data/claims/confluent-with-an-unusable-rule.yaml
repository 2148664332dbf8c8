strategy: test
equations: ["a -> f(b)", "a -> f(c)", "f(x) -> f(y)"]
