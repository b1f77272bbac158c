Route 1: 0 - 1 ( 3 ) - 2 ( 2 ) - 0
Route 2: 0 - 2 ( 1 ) - 3 ( 4 ) - 0
Route 3: 0 - 4 ( 5 ) - 0
70
some processor
0.1
