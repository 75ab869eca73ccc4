\ The same problem as the other files of this folder.
Maximize
 profit: 3 x + 0.1 y - 2 n + 1.5 b + [ 2 x * y - 4 x ^2 ] / 2 + 7
Subject To
 ball:  [ x ^2 + y^2 ] <= 25
 band:  -2 <= x - y - n <= 1e-1
 link:  y - 4 b <= 0.5
Bounds
 -1 <= y <= 4
 n <= 3
Generals
 n
Binaries
 b
End
