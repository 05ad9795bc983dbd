<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="avenue.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="3"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="20"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="25560"
   maxSlack="4500.0000002999996"/>
 <linearConstraints>
  <constraint name="leave_0_0" index="0" slack="0"/>
  <constraint name="enter_0_0" index="1" slack="0"/>
  <constraint name="leave_1_0" index="2" slack="0"/>
  <constraint name="enter_1_0" index="3" slack="0"/>
  <constraint name="leave_0_1" index="4" slack="0"/>
  <constraint name="enter_0_1" index="5" slack="0"/>
  <constraint name="leave_1_1" index="6" slack="0"/>
  <constraint name="enter_1_1" index="7" slack="0"/>
  <constraint name="leave_0_2" index="8" slack="0"/>
  <constraint name="enter_0_2" index="9" slack="0"/>
  <constraint name="leave_1_2" index="10" slack="0"/>
  <constraint name="enter_1_2" index="11" slack="0"/>
  <constraint name="leave_0_3" index="12" slack="0"/>
  <constraint name="enter_0_3" index="13" slack="0"/>
  <constraint name="leave_1_3" index="14" slack="0"/>
  <constraint name="enter_1_3" index="15" slack="0"/>
  <constraint name="once_0" index="16" slack="0"/>
  <constraint name="once_1" index="17" slack="0"/>
  <constraint name="once_2" index="18" slack="0"/>
  <constraint name="once_3" index="19" slack="1"/>
  <constraint name="load_0_1" index="20" slack="0"/>
  <constraint name="load_0_2" index="21" slack="-5"/>
  <constraint name="seats_0" index="22" slack="1"/>
  <constraint name="load_1_2" index="23" slack="0"/>
  <constraint name="seats_1" index="24" slack="2"/>
  <constraint name="seats_2" index="25" slack="3"/>
  <constraint name="seats_3" index="26" slack="3"/>
  <constraint name="eq7_metres_0_1" index="27" slack="-9.9966146424415715e-10"/>
  <constraint name="eq7_metres_0_2" index="28" slack="-1000.0000009999999"/>
  <constraint name="eq7_metres_1_2" index="29" slack="-1.1368683772161603e-13"/>
  <constraint name="eq8_ride_0" index="30" slack="-120"/>
  <constraint name="eq8_ride_0_upper" index="31" slack="60.000000999999997"/>
  <constraint name="time_0_1" index="32" slack="-4.5474735088646412e-13"/>
  <constraint name="no_sooner_0_1" index="33" slack="-2.2737367544323206e-13"/>
  <constraint name="no_later_0_1" index="34" slack="0"/>
  <constraint name="time_0_2" index="35" slack="-1981.00001"/>
  <constraint name="no_sooner_0_2" index="36" slack="-2280.0000100000002"/>
  <constraint name="no_later_0_2" index="37" slack="-1501"/>
  <constraint name="time_0_4" index="38" slack="-3781"/>
  <constraint name="eq8_ride_1" index="39" slack="-120"/>
  <constraint name="eq8_ride_1_upper" index="40" slack="9.9999999747524271e-07"/>
  <constraint name="no_sooner_1_2" index="41" slack="-2.2737367544323206e-13"/>
  <constraint name="no_later_1_2" index="42" slack="-2.5579538487363607e-13"/>
  <constraint name="time_1_4" index="43" slack="-720"/>
  <constraint name="eq8_ride_2" index="44" slack="0"/>
  <constraint name="eq8_ride_2_upper" index="45" slack="60.000000999999997"/>
  <constraint name="time_2_4" index="46" slack="0"/>
  <constraint name="eq8_ride_3" index="47" slack="0"/>
  <constraint name="eq8_ride_3_upper" index="48" slack="90.000000999999997"/>
  <constraint name="time_3_4" index="49" slack="-3481"/>
  <constraint name="fares_0_1" index="50" slack="0"/>
  <constraint name="fares_0_2" index="51" slack="-3"/>
  <constraint name="fares_0_4" index="52" slack="-3"/>
  <constraint name="eq5_margin_0_0" index="53" slack="-9.4500060008000002"/>
  <constraint name="eq5_margin_1_0" index="54" slack="-2.4000119987999984"/>
  <constraint name="fares_1_2" index="55" slack="0"/>
  <constraint name="fares_1_4" index="56" slack="-9"/>
  <constraint name="eq5_margin_0_1" index="57" slack="-4.4000020013999999"/>
  <constraint name="eq5_margin_1_1" index="58" slack="-4.9000020013999999"/>
  <constraint name="fares_2_4" index="59" slack="0"/>
  <constraint name="eq5_margin_0_2" index="60" slack="-1.2500000017999999"/>
  <constraint name="eq5_margin_1_2" index="61" slack="-1.5000000017999999"/>
  <constraint name="fares_3_4" index="62" slack="-12"/>
  <constraint name="eq5_margin_0_3" index="63" slack="-1.8750000017000001"/>
  <constraint name="eq5_margin_1_3" index="64" slack="-2.2500000017000001"/>
  <constraint name="all_seats_0" index="65" slack="0"/>
  <constraint name="all_metres_0" index="66" slack="0"/>
  <constraint name="count_1" index="67" slack="0"/>
  <constraint name="all_seats_1" index="68" slack="5"/>
  <constraint name="all_metres_1" index="69" slack="-4500.0000002999996"/>
 </linearConstraints>
 <variables>
  <variable name="rides_0_0" index="0" value="0"/>
  <variable name="first_0_0" index="1" value="0"/>
  <variable name="rides_1_0" index="2" value="1"/>
  <variable name="first_1_0" index="3" value="1"/>
  <variable name="x_0_0_1" index="4" value="0"/>
  <variable name="x_1_0_1" index="5" value="1"/>
  <variable name="x_0_0_2" index="6" value="0"/>
  <variable name="x_1_0_2" index="7" value="0"/>
  <variable name="x_0_0_4" index="8" value="0"/>
  <variable name="x_1_0_4" index="9" value="0"/>
  <variable name="rides_0_1" index="10" value="0"/>
  <variable name="first_0_1" index="11" value="0"/>
  <variable name="rides_1_1" index="12" value="1"/>
  <variable name="first_1_1" index="13" value="0"/>
  <variable name="x_0_1_2" index="14" value="0"/>
  <variable name="x_1_1_2" index="15" value="1"/>
  <variable name="x_0_1_4" index="16" value="0"/>
  <variable name="x_1_1_4" index="17" value="0"/>
  <variable name="rides_0_2" index="18" value="0"/>
  <variable name="first_0_2" index="19" value="0"/>
  <variable name="rides_1_2" index="20" value="1"/>
  <variable name="first_1_2" index="21" value="0"/>
  <variable name="x_0_2_4" index="22" value="0"/>
  <variable name="x_1_2_4" index="23" value="1"/>
  <variable name="rides_0_3" index="24" value="0"/>
  <variable name="first_0_3" index="25" value="0"/>
  <variable name="rides_1_3" index="26" value="0"/>
  <variable name="first_1_3" index="27" value="0"/>
  <variable name="x_0_3_4" index="28" value="0"/>
  <variable name="x_1_3_4" index="29" value="0"/>
  <variable name="load_0" index="30" value="3"/>
  <variable name="metres_0" index="31" value="6000"/>
  <variable name="fares_0" index="32" value="12"/>
  <variable name="pickup_0" index="33" value="25080"/>
  <variable name="arrival_0" index="34" value="25560"/>
  <variable name="load_1" index="35" value="2"/>
  <variable name="metres_1" index="36" value="4000"/>
  <variable name="fares_1" index="37" value="6"/>
  <variable name="pickup_1" index="38" value="25200"/>
  <variable name="arrival_1" index="39" value="25560"/>
  <variable name="load_2" index="40" value="1"/>
  <variable name="metres_2" index="41" value="2000"/>
  <variable name="fares_2" index="42" value="2"/>
  <variable name="pickup_2" index="43" value="25440"/>
  <variable name="arrival_2" index="44" value="25560"/>
  <variable name="load_3" index="45" value="1"/>
  <variable name="metres_3" index="46" value="3000"/>
  <variable name="fares_3" index="47" value="3"/>
  <variable name="pickup_3" index="48" value="23700"/>
  <variable name="arrival_3" index="49" value="23880"/>
 </variables>
</CPLEXSolution>
