g3 1 1 0	# x, y, b, n
 4 3 1 1 0	# vars, constraints, objectives, ranges, eqns
 1 1	# nonlinear constraints, objectives
 0 0	# network constraints
 2 2 2	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# network variables, functions, arithmetic, flags
 1 1 0 0 0	# binary, integer, nonlinear integers
 7 4	# nonzeros in the Jacobian, in gradients
 0 0	# longest names
 1 0 0 0 0	# defined variables
S4 1 scale
0 2.5
V4 0 0
o5
v0
n2
C0
o0
v4
o77
v1
C1
n0
C2
n0
O0 1
o54
3
o2
v0
v1
o16
o2
n2
v4
n7
x1
0 1.0
r
1 25
0 -2 0.1
1 0.5
b
2 0
0 -1 4
0 0 1
0 0 3
k3
2
5
6
J0 2
0 0
1 0
J1 3
0 1
1 -1
3 -1
J2 2
1 1
2 -4
G0 4
0 3
1 0.1
2 1.5
3 -2
