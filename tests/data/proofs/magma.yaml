title: Law 650 of the Equational Theories Project implies law 448
equations: [x = x * (y * ((z * x) * y))]
goals: [x = x * (y * (z * (x * z)))]
until: goals
