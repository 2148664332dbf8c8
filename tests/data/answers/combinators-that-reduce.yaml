title: Combinators whose axioms no order directs as written
variables: [x, y, z]
equations:
  - ((S * x) * y) * z = (x * z) * (y * z)
  - ((B * x) * y) * z = x * (y * z)
  - (W * x) * y = (x * y) * y
  - W = W
goals:
  - (((B * ((W * W) * S)) * W) * ((S * (B * W)) * B)) * x = (((x * (B * x)) * x) * x) * ((S * (W * ((S * (B * W)) * B))) * x)
until: goals
expect: {outcome: proved}
