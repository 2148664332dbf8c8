ac: ["*"]
equations: [x * x = x]
goals: [a * b * a = b * a]
expect: {free_sizes: {1: 1, 2: 3}}
