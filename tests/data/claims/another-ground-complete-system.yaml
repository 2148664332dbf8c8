order: {type: lpo, precedence: ["*"]}
equations: [x * y = y * x, (x * y) * z = x * (y * z)]
expect:
  rules: [x * y = y * x, (x * y) * z -> x * (y * z), x * (y * z) = y * (x * z)]
