ac: ["*"]
equations: [x * 1 = x, x * x * x = a]
goals: [a = 1]
expect: {goals: {a = 1: proved}}
