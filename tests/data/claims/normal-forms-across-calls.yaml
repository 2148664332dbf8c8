equations: [x * y = y * x]
