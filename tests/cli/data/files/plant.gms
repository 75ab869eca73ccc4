$title A plant
$ontext
The same problem as the other files of this folder; sin(x) =e= 1;
$offtext
Positive Variable x "what is made, in tonnes";
Variables y, profit;
Integer Variables n;
Binary Variables b;
Scalar radius / 5 /;
Equations
   gain   the objective
   ball, low, high, link;

gain.. profit =E= 3*x + 0.1*y - 2*n + 1.5*b + x*y - 2*sqr(x) + 7;
ball.. power(x, 2) + Y**2 =L= sqr(radius);
low..  x - y - n =G= -2;
high.. x - y
       - n =L= 1e-1;
link.. y =l= 0.5 + 4*b;

* Bounds, and a starting point that makes no difference
y.lo = -1; y.up = 4; n.up = 3; x.up = +inf; x.l = 1;

Model plant / all /;
option limrow = 0;
Solve plant using MINLP maximizing profit;
display x.l;
