Route #1: 2 1 7
Route #2: 4 6
Route #3: 8 5 3
Cost 162.42696367834793
