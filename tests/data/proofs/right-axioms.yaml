title: Squaring is a homomorphism only in an abelian group
equations:
  - x * e = x
  - x * i(x) = e
  - x * (y * z) = (x * y) * z
  - (x * y) * (x * y) = (x * x) * (y * y)
goals: [e * x = x, i(a * b) = i(a) * i(b), x * (y * i(x)) = y]
until: goals
