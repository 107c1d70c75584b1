-- The GKZ hypergeometric system of the twisted cubic, A = {{1,1,1,1},{0,1,2,3}}, beta = (1/2, 1/3).
needsPackage "Dmodules"
W = QQ[x1,x2,x3,x4,dx1,dx2,dx3,dx4, WeylAlgebra => {x1=>dx1, x2=>dx2, x3=>dx3, x4=>dx4}]
I = ideal(dx3^2 - dx2*dx4, dx2*dx3 - dx1*dx4, dx2^2 - dx1*dx3,
          x1*dx1 + x2*dx2 + x3*dx3 + x4*dx4 - 1/2,
          x2*dx2 + 2*x3*dx3 + 3*x4*dx4 - 1/3)
