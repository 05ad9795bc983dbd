* FICO Xpress v9.9.1, Community, written 19:57:20, Dec 24, 2026
* Written from user model (presolvestate=0x21)
NAME          avenue FREE
OBJSENSE  MAXIMIZE
ROWS
 N  OBJ             
 E  leave_0_0       
 E  enter_0_0       
 E  leave_1_0       
 E  enter_1_0       
 E  leave_0_1       
 E  enter_0_1       
 E  leave_1_1       
 E  enter_1_1       
 E  leave_0_2       
 E  enter_0_2       
 E  leave_1_2       
 E  enter_1_2       
 E  leave_0_3       
 E  enter_0_3       
 E  leave_1_3       
 E  enter_1_3       
 L  once_0          
 L  once_1          
 L  once_2          
 L  once_3          
 G  load_0_1        
 G  load_0_2        
 L  seats_0         
 G  load_1_2        
 L  seats_1         
 L  seats_2         
 L  seats_3         
 G  eq7_metres_0_1  
 G  eq7_metres_0_2  
 G  eq7_metres_1_2  
 L  eq8_ride_0      
 G  time_0_1        
 G  no_sooner_0_1   
 G  no_later_0_1    
 G  time_0_2        
 G  no_sooner_0_2   
 G  no_later_0_2    
 G  time_0_4        
 L  eq8_ride_1      
 G  no_sooner_1_2   
 G  no_later_1_2    
 G  time_1_4        
 L  eq8_ride_2      
 G  time_2_4        
 L  eq8_ride_3      
 G  time_3_4        
 G  fares_0_1       
 G  fares_0_2       
 G  fares_0_4       
 G  eq5_margin_0_0  
 G  eq5_margin_1_0  
 G  fares_1_2       
 G  fares_1_4       
 G  eq5_margin_0_1  
 G  eq5_margin_1_1  
 G  fares_2_4       
 G  eq5_margin_0_2  
 G  eq5_margin_1_2  
 G  fares_3_4       
 G  eq5_margin_0_3  
 G  eq5_margin_1_3  
 L  all_seats_0     
 G  all_metres_0    
 L  count_1         
 L  all_seats_1     
 G  all_metres_1    
COLUMNS
    rides_0_0         OBJ               6
    rides_0_0         leave_0_0         -1
    rides_0_0         enter_0_0         -1
    rides_0_0         once_0            1
    rides_0_0         seats_0           2
    rides_0_0         all_seats_0       1
    rides_0_0         all_metres_0      -2999.999999
    first_0_0         enter_0_0         1
    first_0_0         eq5_margin_0_0    -5.549994002
    first_0_0         all_seats_0       -2
    rides_1_0         OBJ               6
    rides_1_0         leave_1_0         -1
    rides_1_0         enter_1_0         -1
    rides_1_0         once_0            1
    rides_1_0         all_seats_1       1
    rides_1_0         all_metres_1      -749.9999999
    first_1_0         enter_1_0         1
    first_1_0         eq5_margin_1_0    -7.799994003
    first_1_0         count_1           1
    first_1_0         all_seats_1       -8
    x_0_0_1           OBJ               -2.5
    x_0_0_1           leave_0_0         1
    x_0_0_1           enter_0_1         1
    x_0_0_1           load_0_1          -4
    x_0_0_1           eq7_metres_0_1    -2000.000001
    x_0_0_1           time_0_1          -2521.00001
    x_0_0_1           no_sooner_0_1     -1860.00001
    x_0_0_1           no_later_0_1      -2161
    x_0_0_1           fares_0_1         -5
    x_0_0_1           all_metres_0      2000
    x_1_0_1           OBJ               -3
    x_1_0_1           leave_1_0         1
    x_1_0_1           enter_1_1         1
    x_1_0_1           load_0_1          -4
    x_1_0_1           eq7_metres_0_1    -2000.000001
    x_1_0_1           time_0_1          -2521.00001
    x_1_0_1           no_sooner_0_1     -1860.00001
    x_1_0_1           no_later_0_1      -2161
    x_1_0_1           fares_0_1         -5
    x_1_0_1           all_metres_1      2000
    x_0_0_2           OBJ               -5
    x_0_0_2           leave_0_0         1
    x_0_0_2           enter_0_2         1
    x_0_0_2           load_0_2          -4
    x_0_0_2           eq7_metres_0_2    -1000
    x_0_0_2           time_0_2          -1861.00001
    x_0_0_2           no_sooner_0_2     -2280.00001
    x_0_0_2           no_later_0_2      -1501
    x_0_0_2           fares_0_2         -7
    x_0_0_2           all_metres_0      4000
    x_1_0_2           OBJ               -6
    x_1_0_2           leave_1_0         1
    x_1_0_2           enter_1_2         1
    x_1_0_2           load_0_2          -4
    x_1_0_2           eq7_metres_0_2    -1000
    x_1_0_2           time_0_2          -1861.00001
    x_1_0_2           no_sooner_0_2     -2280.00001
    x_1_0_2           no_later_0_2      -1501
    x_1_0_2           fares_0_2         -7
    x_1_0_2           all_metres_1      4000
    x_0_0_4           OBJ               -7.5
    x_0_0_4           leave_0_0         1
    x_0_0_4           time_0_4          -3661
    x_0_0_4           fares_0_4         -9
    x_0_0_4           all_metres_0      6000
    x_1_0_4           OBJ               -9
    x_1_0_4           leave_1_0         1
    x_1_0_4           time_0_4          -3661
    x_1_0_4           fares_0_4         -9
    x_1_0_4           all_metres_1      6000
    rides_0_1         OBJ               4
    rides_0_1         leave_0_1         -1
    rides_0_1         enter_0_1         -1
    rides_0_1         once_1            1
    rides_0_1         seats_1           2
    rides_0_1         all_seats_0       1
    rides_0_1         all_metres_0      -1999.999999
    first_0_1         enter_0_1         1
    first_0_1         eq5_margin_0_1    -3.699996002
    first_0_1         all_seats_0       -2
    rides_1_1         OBJ               4
    rides_1_1         leave_1_1         -1
    rides_1_1         enter_1_1         -1
    rides_1_1         once_1            1
    rides_1_1         all_seats_1       1
    rides_1_1         all_metres_1      -499.9999999
    first_1_1         enter_1_1         1
    first_1_1         eq5_margin_1_1    -5.199996002
    first_1_1         count_1           1
    first_1_1         all_seats_1       -8
    x_0_1_2           OBJ               -2.5
    x_0_1_2           leave_0_1         1
    x_0_1_2           enter_0_2         1
    x_0_1_2           load_1_2          -4
    x_0_1_2           eq7_metres_1_2    -1000.000001
    x_0_1_2           no_sooner_1_2     -1140.00001
    x_0_1_2           no_later_1_2      -60.00001
    x_0_1_2           fares_1_2         -9
    x_0_1_2           all_metres_0      2000
    x_1_1_2           OBJ               -3
    x_1_1_2           leave_1_1         1
    x_1_1_2           enter_1_2         1
    x_1_1_2           load_1_2          -4
    x_1_1_2           eq7_metres_1_2    -1000.000001
    x_1_1_2           no_sooner_1_2     -1140.00001
    x_1_1_2           no_later_1_2      -60.00001
    x_1_1_2           fares_1_2         -9
    x_1_1_2           all_metres_1      2000
    x_0_1_4           OBJ               -5
    x_0_1_4           leave_0_1         1
    x_0_1_4           time_1_4          -600
    x_0_1_4           fares_1_4         -11
    x_0_1_4           all_metres_0      4000
    x_1_1_4           OBJ               -6
    x_1_1_4           leave_1_1         1
    x_1_1_4           time_1_4          -600
    x_1_1_4           fares_1_4         -11
    x_1_1_4           all_metres_1      4000
    rides_0_2         OBJ               2
    rides_0_2         leave_0_2         -1
    rides_0_2         enter_0_2         -1
    rides_0_2         once_2            1
    rides_0_2         seats_2           2
    rides_0_2         all_seats_0       1
    rides_0_2         all_metres_0      -999.9999999
    first_0_2         enter_0_2         1
    first_0_2         eq5_margin_0_2    -1.849998002
    first_0_2         all_seats_0       -2
    rides_1_2         OBJ               2
    rides_1_2         leave_1_2         -1
    rides_1_2         enter_1_2         -1
    rides_1_2         once_2            1
    rides_1_2         all_seats_1       1
    rides_1_2         all_metres_1      -249.9999999
    first_1_2         enter_1_2         1
    first_1_2         eq5_margin_1_2    -2.599998002
    first_1_2         count_1           1
    first_1_2         all_seats_1       -8
    x_0_2_4           OBJ               -2.5
    x_0_2_4           leave_0_2         1
    x_0_2_4           time_2_4          -420
    x_0_2_4           fares_2_4         -13
    x_0_2_4           all_metres_0      2000
    x_1_2_4           OBJ               -3
    x_1_2_4           leave_1_2         1
    x_1_2_4           time_2_4          -420
    x_1_2_4           fares_2_4         -13
    x_1_2_4           all_metres_1      2000
    rides_0_3         OBJ               3
    rides_0_3         leave_0_3         -1
    rides_0_3         enter_0_3         -1
    rides_0_3         once_3            1
    rides_0_3         seats_3           2
    rides_0_3         all_seats_0       1
    rides_0_3         all_metres_0      -1499.999999
    first_0_3         enter_0_3         1
    first_0_3         eq5_margin_0_3    -2.774997002
    first_0_3         all_seats_0       -2
    rides_1_3         OBJ               3
    rides_1_3         leave_1_3         -1
    rides_1_3         enter_1_3         -1
    rides_1_3         once_3            1
    rides_1_3         all_seats_1       1
    rides_1_3         all_metres_1      -374.9999999
    first_1_3         enter_1_3         1
    first_1_3         eq5_margin_1_3    -3.899997002
    first_1_3         count_1           1
    first_1_3         all_seats_1       -8
    x_0_3_4           OBJ               -3.75
    x_0_3_4           leave_0_3         1
    x_0_3_4           time_3_4          -3481
    x_0_3_4           fares_3_4         -12
    x_0_3_4           all_metres_0      3000
    x_1_3_4           OBJ               -4.5
    x_1_3_4           leave_1_3         1
    x_1_3_4           time_3_4          -3481
    x_1_3_4           fares_3_4         -12
    x_1_3_4           all_metres_1      3000
    load_0            load_0_1          1
    load_0            load_0_2          1
    load_0            seats_0           1
    metres_0          eq7_metres_0_1    1
    metres_0          eq7_metres_0_2    1
    metres_0          eq5_margin_0_0    -0.00125
    metres_0          eq5_margin_1_0    -0.0015
    fares_0           fares_0_1         -1
    fares_0           fares_0_2         -1
    fares_0           fares_0_4         -1
    fares_0           eq5_margin_0_0    0.9500009999
    fares_0           eq5_margin_1_0    0.9500009999
    pickup_0          eq8_ride_0        -1
    pickup_0          time_0_1          -1
    pickup_0          time_0_2          -1
    pickup_0          time_0_4          -1
    arrival_0         eq8_ride_0        1
    arrival_0         no_sooner_0_1     1
    arrival_0         no_later_0_1      -1
    arrival_0         no_sooner_0_2     1
    arrival_0         no_later_0_2      -1
    arrival_0         time_0_4          1
    load_1            load_0_1          -1
    load_1            load_1_2          1
    load_1            seats_1           1
    metres_1          eq7_metres_0_1    -1
    metres_1          eq7_metres_1_2    1
    metres_1          eq5_margin_0_1    -0.00125
    metres_1          eq5_margin_1_1    -0.0015
    fares_1           fares_0_1         1
    fares_1           fares_1_2         -1
    fares_1           fares_1_4         -1
    fares_1           eq5_margin_0_1    0.9500009999
    fares_1           eq5_margin_1_1    0.9500009999
    pickup_1          time_0_1          1
    pickup_1          eq8_ride_1        -1
    pickup_1          time_1_4          -1
    arrival_1         no_sooner_0_1     -1
    arrival_1         no_later_0_1      1
    arrival_1         eq8_ride_1        1
    arrival_1         no_sooner_1_2     1
    arrival_1         no_later_1_2      -1
    arrival_1         time_1_4          1
    load_2            load_0_2          -1
    load_2            load_1_2          -1
    load_2            seats_2           1
    metres_2          eq7_metres_0_2    -1
    metres_2          eq7_metres_1_2    -1
    metres_2          eq5_margin_0_2    -0.00125
    metres_2          eq5_margin_1_2    -0.0015
    fares_2           fares_0_2         1
    fares_2           fares_1_2         1
    fares_2           fares_2_4         -1
    fares_2           eq5_margin_0_2    0.9500009999
    fares_2           eq5_margin_1_2    0.9500009999
    pickup_2          time_0_2          1
    pickup_2          eq8_ride_2        -1
    pickup_2          time_2_4          -1
    arrival_2         no_sooner_0_2     -1
    arrival_2         no_later_0_2      1
    arrival_2         no_sooner_1_2     -1
    arrival_2         no_later_1_2      1
    arrival_2         eq8_ride_2        1
    arrival_2         time_2_4          1
    load_3            seats_3           1
    metres_3          eq5_margin_0_3    -0.00125
    metres_3          eq5_margin_1_3    -0.0015
    fares_3           fares_3_4         -1
    fares_3           eq5_margin_0_3    0.9500009999
    fares_3           eq5_margin_1_3    0.9500009999
    pickup_3          eq8_ride_3        -1
    pickup_3          time_3_4          -1
    arrival_3         eq8_ride_3        1
    arrival_3         time_3_4          1
RHS
    RHS               once_0            1
    RHS               once_1            1
    RHS               once_2            1
    RHS               once_3            1
    RHS               load_0_1          -3
    RHS               load_0_2          -3
    RHS               seats_0           4
    RHS               load_1_2          -3
    RHS               seats_1           4
    RHS               seats_2           4
    RHS               seats_3           4
    RHS               eq7_metres_0_1    -1.001e-06
    RHS               eq7_metres_0_2    2999.999999
    RHS               eq7_metres_1_2    999.999999
    RHS               eq8_ride_0        540.000001
    RHS               time_0_1          -2401.00001
    RHS               no_sooner_0_1     -1860.00001
    RHS               no_later_0_1      -2161
    RHS               time_0_2          -1621.00001
    RHS               no_sooner_0_2     -2280.00001
    RHS               no_later_0_2      -1501
    RHS               time_0_4          -3301
    RHS               eq8_ride_1        360.000001
    RHS               no_sooner_1_2     -1140.00001
    RHS               no_later_1_2      -60.00001
    RHS               time_1_4          -360
    RHS               eq8_ride_2        180.000001
    RHS               time_2_4          -300
    RHS               eq8_ride_3        270.000001
    RHS               time_3_4          -3301
    RHS               fares_0_1         -11
    RHS               fares_0_2         -13
    RHS               fares_0_4         -15
    RHS               eq5_margin_0_0    -5.549994002
    RHS               eq5_margin_1_0    -7.799994003
    RHS               fares_1_2         -13
    RHS               fares_1_4         -15
    RHS               eq5_margin_0_1    -3.699996002
    RHS               eq5_margin_1_1    -5.199996002
    RHS               fares_2_4         -15
    RHS               eq5_margin_0_2    -1.849998002
    RHS               eq5_margin_1_2    -2.599998002
    RHS               fares_3_4         -15
    RHS               eq5_margin_0_3    -2.774997002
    RHS               eq5_margin_1_3    -3.899997002
    RHS               count_1           1
RANGES
    RANGES            eq8_ride_0        180.000001
    RANGES            eq8_ride_1        120.000001
    RANGES            eq8_ride_2        60.000001
    RANGES            eq8_ride_3        90.000001
BOUNDS
 BV BOUND             rides_0_0       
 BV BOUND             first_0_0       
 BV BOUND             rides_1_0       
 BV BOUND             first_1_0       
 BV BOUND             x_0_0_1         
 BV BOUND             x_1_0_1         
 BV BOUND             x_0_0_2         
 BV BOUND             x_1_0_2         
 BV BOUND             x_0_0_4         
 BV BOUND             x_1_0_4         
 BV BOUND             rides_0_1       
 BV BOUND             first_0_1       
 BV BOUND             rides_1_1       
 BV BOUND             first_1_1       
 BV BOUND             x_0_1_2         
 BV BOUND             x_1_1_2         
 BV BOUND             x_0_1_4         
 BV BOUND             x_1_1_4         
 BV BOUND             rides_0_2       
 BV BOUND             first_0_2       
 BV BOUND             rides_1_2       
 BV BOUND             first_1_2       
 BV BOUND             x_0_2_4         
 BV BOUND             x_1_2_4         
 BV BOUND             rides_0_3       
 BV BOUND             first_0_3       
 BV BOUND             rides_1_3       
 BV BOUND             first_1_3       
 BV BOUND             x_0_3_4         
 BV BOUND             x_1_3_4         
 UP BOUND             load_0            4
 LO BOUND             load_0            1
 UP BOUND             metres_0          9000.000001
 LO BOUND             metres_0          6000
 UP BOUND             fares_0           15
 LO BOUND             fares_0           6
 UP BOUND             pickup_0          27001
 LO BOUND             pickup_0          23700
 UP BOUND             arrival_0         27001
 LO BOUND             arrival_0         23700
 UP BOUND             load_1            4
 LO BOUND             load_1            1
 UP BOUND             metres_1          6000.000001
 LO BOUND             metres_1          4000
 UP BOUND             fares_1           15
 LO BOUND             fares_1           4
 UP BOUND             pickup_1          25200
 LO BOUND             pickup_1          24599.99999
 UP BOUND             arrival_1         25560.00001
 LO BOUND             arrival_1         24840
 UP BOUND             load_2            4
 LO BOUND             load_2            1
 UP BOUND             metres_2          3000.000001
 LO BOUND             metres_2          2000
 UP BOUND             fares_2           15
 LO BOUND             fares_2           2
 UP BOUND             pickup_2          25800
 LO BOUND             pickup_2          25379.99999
 UP BOUND             arrival_2         25980.00001
 LO BOUND             arrival_2         25500
 UP BOUND             load_3            4
 LO BOUND             load_3            1
 UP BOUND             metres_3          4500.000001
 LO BOUND             metres_3          3000
 UP BOUND             fares_3           15
 LO BOUND             fares_3           3
 UP BOUND             pickup_3          27001
 LO BOUND             pickup_3          23700
 UP BOUND             arrival_3         27001
 LO BOUND             arrival_3         23700
ENDATA
