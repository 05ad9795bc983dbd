Maximize
 value: 3 x + 2 y
Subject To
 room: x + y <= 4
 weight: 2 x + y <= 6.5
General
 x y
End
