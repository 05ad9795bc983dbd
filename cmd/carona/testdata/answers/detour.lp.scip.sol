objective value:                                    5
x_0_4                                               1 	(obj:2)
x_4_5                                               1 	(obj:2)
y_4                                                 1 	(obj:1)
u_4                                                 1 	(obj:0)
u_5                                                 2 	(obj:0)
