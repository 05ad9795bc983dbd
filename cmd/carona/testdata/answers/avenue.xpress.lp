\Written from user model (presolvestate=0x480061)
\Problem name: avenue                                                           
\FICO Xpress v9.9.1, Community, written 19:57:20, Dec 24, 2026

Maximize
OBJ: 6 rides_0_0 + 6 rides_1_0 - 2.5 x_0_0_1 - 3 x_1_0_1 - 5 x_0_0_2 - 6 x_1_0_2
 - 7.5 x_0_0_4 - 9 x_1_0_4 + 4 rides_0_1 + 4 rides_1_1 - 2.5 x_0_1_2
 - 3 x_1_1_2 - 5 x_0_1_4 - 6 x_1_1_4 + 2 rides_0_2 + 2 rides_1_2 - 2.5 x_0_2_4
 - 3 x_1_2_4 + 3 rides_0_3 + 3 rides_1_3 - 3.75 x_0_3_4 - 4.5 x_1_3_4

Subject To
leave_0_0: - rides_0_0 + x_0_0_1 + x_0_0_2 + x_0_0_4 = 0 
enter_0_0: - rides_0_0 + first_0_0 = 0 
leave_1_0: - rides_1_0 + x_1_0_1 + x_1_0_2 + x_1_0_4 = 0 
enter_1_0: - rides_1_0 + first_1_0 = 0 
leave_0_1: - rides_0_1 + x_0_1_2 + x_0_1_4 = 0 
enter_0_1: x_0_0_1 - rides_0_1 + first_0_1 = 0 
leave_1_1: - rides_1_1 + x_1_1_2 + x_1_1_4 = 0 
enter_1_1: x_1_0_1 - rides_1_1 + first_1_1 = 0 
leave_0_2: - rides_0_2 + x_0_2_4 = 0 
enter_0_2: x_0_0_2 + x_0_1_2 - rides_0_2 + first_0_2 = 0 
leave_1_2: - rides_1_2 + x_1_2_4 = 0 
enter_1_2: x_1_0_2 + x_1_1_2 - rides_1_2 + first_1_2 = 0 
leave_0_3: - rides_0_3 + x_0_3_4 = 0 
enter_0_3: - rides_0_3 + first_0_3 = 0 
leave_1_3: - rides_1_3 + x_1_3_4 = 0 
enter_1_3: - rides_1_3 + first_1_3 = 0 
once_0: rides_0_0 + rides_1_0 <= 1 
once_1: rides_0_1 + rides_1_1 <= 1 
once_2: rides_0_2 + rides_1_2 <= 1 
once_3: rides_0_3 + rides_1_3 <= 1 
load_0_1: - 4 x_0_0_1 - 4 x_1_0_1 + load_0 - load_1 >= -3 
load_0_2: - 4 x_0_0_2 - 4 x_1_0_2 + load_0 - load_2 >= -3 
seats_0: 2 rides_0_0 + load_0 <= 4 
load_1_2: - 4 x_0_1_2 - 4 x_1_1_2 + load_1 - load_2 >= -3 
seats_1: 2 rides_0_1 + load_1 <= 4 
seats_2: 2 rides_0_2 + load_2 <= 4 
seats_3: 2 rides_0_3 + load_3 <= 4 
eq7_metres_0_1: - 2000.000001 x_0_0_1 - 2000.000001 x_1_0_1 + metres_0
          - metres_1 >= -1.001e-06 
eq7_metres_0_2: - 1000 x_0_0_2 - 1000 x_1_0_2 + metres_0 - metres_2
          >= 2999.999999 
eq7_metres_1_2: - 1000.000001 x_0_1_2 - 1000.000001 x_1_1_2 + metres_1
          - metres_2 >= 999.999999 
eq8_ride_0: - pickup_0 + arrival_0 >= 360 
eq8_ride_0_upper: - pickup_0 + arrival_0 <= 540.000001 
time_0_1: - 2521.00001 x_0_0_1 - 2521.00001 x_1_0_1 - pickup_0 + pickup_1
          >= -2401.00001 
no_sooner_0_1: - 1860.00001 x_0_0_1 - 1860.00001 x_1_0_1 + arrival_0
          - arrival_1 >= -1860.00001 
no_later_0_1: - 2161 x_0_0_1 - 2161 x_1_0_1 - arrival_0 + arrival_1 >= -2161 
time_0_2: - 1861.00001 x_0_0_2 - 1861.00001 x_1_0_2 - pickup_0 + pickup_2
          >= -1621.00001 
no_sooner_0_2: - 2280.00001 x_0_0_2 - 2280.00001 x_1_0_2 + arrival_0
          - arrival_2 >= -2280.00001 
no_later_0_2: - 1501 x_0_0_2 - 1501 x_1_0_2 - arrival_0 + arrival_2 >= -1501 
time_0_4: - 3661 x_0_0_4 - 3661 x_1_0_4 - pickup_0 + arrival_0 >= -3301 
eq8_ride_1: - pickup_1 + arrival_1 >= 240 
eq8_ride_1_upper: - pickup_1 + arrival_1 <= 360.000001 
no_sooner_1_2: - 1140.00001 x_0_1_2 - 1140.00001 x_1_1_2 + arrival_1
          - arrival_2 >= -1140.00001 
no_later_1_2: - 60.00001 x_0_1_2 - 60.00001 x_1_1_2 - arrival_1 + arrival_2
          >= -60.00001 
time_1_4: - 600 x_0_1_4 - 600 x_1_1_4 - pickup_1 + arrival_1 >= -360 
eq8_ride_2: - pickup_2 + arrival_2 >= 120 
eq8_ride_2_upper: - pickup_2 + arrival_2 <= 180.000001 
time_2_4: - 420 x_0_2_4 - 420 x_1_2_4 - pickup_2 + arrival_2 >= -300 
eq8_ride_3: - pickup_3 + arrival_3 >= 180 
eq8_ride_3_upper: - pickup_3 + arrival_3 <= 270.000001 
time_3_4: - 3481 x_0_3_4 - 3481 x_1_3_4 - pickup_3 + arrival_3 >= -3301 
fares_0_1: - 5 x_0_0_1 - 5 x_1_0_1 - fares_0 + fares_1 >= -11 
fares_0_2: - 7 x_0_0_2 - 7 x_1_0_2 - fares_0 + fares_2 >= -13 
fares_0_4: - 9 x_0_0_4 - 9 x_1_0_4 - fares_0 >= -15 
eq5_margin_0_0: - 5.549994002 first_0_0 - 0.00125 metres_0
          + 0.9500009999 fares_0 >= -5.549994002 
eq5_margin_1_0: - 7.799994003 first_1_0 - 0.0015 metres_0
          + 0.9500009999 fares_0 >= -7.799994003 
fares_1_2: - 9 x_0_1_2 - 9 x_1_1_2 - fares_1 + fares_2 >= -13 
fares_1_4: - 11 x_0_1_4 - 11 x_1_1_4 - fares_1 >= -15 
eq5_margin_0_1: - 3.699996002 first_0_1 - 0.00125 metres_1
          + 0.9500009999 fares_1 >= -3.699996002 
eq5_margin_1_1: - 5.199996002 first_1_1 - 0.0015 metres_1
          + 0.9500009999 fares_1 >= -5.199996002 
fares_2_4: - 13 x_0_2_4 - 13 x_1_2_4 - fares_2 >= -15 
eq5_margin_0_2: - 1.849998002 first_0_2 - 0.00125 metres_2
          + 0.9500009999 fares_2 >= -1.849998002 
eq5_margin_1_2: - 2.599998002 first_1_2 - 0.0015 metres_2
          + 0.9500009999 fares_2 >= -2.599998002 
fares_3_4: - 12 x_0_3_4 - 12 x_1_3_4 - fares_3 >= -15 
eq5_margin_0_3: - 2.774997002 first_0_3 - 0.00125 metres_3
          + 0.9500009999 fares_3 >= -2.774997002 
eq5_margin_1_3: - 3.899997002 first_1_3 - 0.0015 metres_3
          + 0.9500009999 fares_3 >= -3.899997002 
all_seats_0: rides_0_0 - 2 first_0_0 + rides_0_1 - 2 first_0_1 + rides_0_2
          - 2 first_0_2 + rides_0_3 - 2 first_0_3 <= 0 
all_metres_0: - 2999.999999 rides_0_0 + 2000 x_0_0_1 + 4000 x_0_0_2
          + 6000 x_0_0_4 - 1999.999999 rides_0_1 + 2000 x_0_1_2 + 4000 x_0_1_4
          - 999.9999999 rides_0_2 + 2000 x_0_2_4 - 1499.999999 rides_0_3
          + 3000 x_0_3_4 >= 0 
count_1: first_1_0 + first_1_1 + first_1_2 + first_1_3 <= 1 
all_seats_1: rides_1_0 - 8 first_1_0 + rides_1_1 - 8 first_1_1 + rides_1_2
          - 8 first_1_2 + rides_1_3 - 8 first_1_3 <= 0 
all_metres_1: - 749.9999999 rides_1_0 + 2000 x_1_0_1 + 4000 x_1_0_2
          + 6000 x_1_0_4 - 499.9999999 rides_1_1 + 2000 x_1_1_2 + 4000 x_1_1_4
          - 249.9999999 rides_1_2 + 2000 x_1_2_4 - 374.9999999 rides_1_3
          + 3000 x_1_3_4 >= 0 

Bounds
1 <= load_0 <= 4 
6000 <= metres_0 <= 9000.000001 
6 <= fares_0 <= 15 
23700 <= pickup_0 <= 27001 
23700 <= arrival_0 <= 27001 
1 <= load_1 <= 4 
4000 <= metres_1 <= 6000.000001 
4 <= fares_1 <= 15 
24599.99999 <= pickup_1 <= 25200 
24840 <= arrival_1 <= 25560.00001 
1 <= load_2 <= 4 
2000 <= metres_2 <= 3000.000001 
2 <= fares_2 <= 15 
25379.99999 <= pickup_2 <= 25800 
25500 <= arrival_2 <= 25980.00001 
1 <= load_3 <= 4 
3000 <= metres_3 <= 4500.000001 
3 <= fares_3 <= 15 
23700 <= pickup_3 <= 27001 
23700 <= arrival_3 <= 27001 

Binaries
rides_0_0 first_0_0 rides_1_0 first_1_0 x_0_0_1 x_1_0_1 x_0_0_2 x_1_0_2 
x_0_0_4 x_1_0_4 rides_0_1 first_0_1 rides_1_1 first_1_1 x_0_1_2 x_1_1_2 
x_0_1_4 x_1_1_4 rides_0_2 first_0_2 rides_1_2 first_1_2 x_0_2_4 x_1_2_4 
rides_0_3 first_0_3 rides_1_3 first_1_3 x_0_3_4 x_1_3_4 

End
