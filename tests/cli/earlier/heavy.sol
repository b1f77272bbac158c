Route #1: 3 2 1
Route #2: 8 5
Route #3: 4 7 6
Cost 181.11348723624795
