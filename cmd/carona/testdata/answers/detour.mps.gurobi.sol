# Solution for model detour
# Objective value = 5
x_0_1 0
x_0_4 1
x_1_5 0
x_4_5 1
y_4 1
u_0 0
u_1 0
u_4 1
u_5 3
