<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="village.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="1300"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="0"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="4"
   maxSlack="100"/>
 <linearConstraints>
  <constraint name="eq2_leave_0_0" index="0" slack="0"/>
  <constraint name="eq4_pass_0_1" index="1" slack="0"/>
  <constraint name="eq4_pass_0_2" index="2" slack="0"/>
  <constraint name="eq3_arrive_0_3" index="3" slack="0"/>
  <constraint name="eq4_pass_0_4" index="4" slack="0"/>
  <constraint name="eq5_length_0" index="5" slack="0"/>
  <constraint name="eq6_seats_0" index="6" slack="0"/>
  <constraint name="eq8_pickup_0_0" index="7" slack="0"/>
  <constraint name="eq8_pickup_0_1" index="8" slack="2"/>
  <constraint name="eq9_visit_0_0" index="9" slack="0"/>
  <constraint name="eq10_visit_0_0" index="10" slack="-1"/>
  <constraint name="eq9_visit_0_1" index="11" slack="1"/>
  <constraint name="eq10_visit_0_1" index="12" slack="0"/>
  <constraint name="eq9_visit_0_2" index="13" slack="0"/>
  <constraint name="eq10_visit_0_2" index="14" slack="-1"/>
  <constraint name="eq9_visit_0_3" index="15" slack="0"/>
  <constraint name="eq10_visit_0_3" index="16" slack="0"/>
  <constraint name="eq9_visit_0_4" index="17" slack="0"/>
  <constraint name="eq10_visit_0_4" index="18" slack="0"/>
  <constraint name="eq12_emit_0_0" index="19" slack="0"/>
  <constraint name="eq11_emit_0_1" index="20" slack="0"/>
  <constraint name="eq11_emit_0_2" index="21" slack="0"/>
  <constraint name="eq11_emit_0_4" index="22" slack="0"/>
  <constraint name="eq13_carry_0_0_1" index="23" slack="2"/>
  <constraint name="eq13_carry_0_1_0" index="24" slack="0"/>
  <constraint name="eq13_carry_0_1_2" index="25" slack="1"/>
  <constraint name="eq13_carry_0_1_4" index="26" slack="2"/>
  <constraint name="eq13_carry_0_2_1" index="27" slack="0"/>
  <constraint name="eq13_carry_0_2_3" index="28" slack="0"/>
  <constraint name="eq13_carry_0_3_2" index="29" slack="0"/>
  <constraint name="eq13_carry_0_4_1" index="30" slack="2"/>
  <constraint name="eq3_arrive_1_3" index="31" slack="0"/>
  <constraint name="eq2_leave_1_5" index="32" slack="0"/>
  <constraint name="eq5_length_1" index="33" slack="100"/>
  <constraint name="eq6_seats_1" index="34" slack="1"/>
  <constraint name="eq8_pickup_1_1" index="35" slack="0"/>
  <constraint name="eq9_visit_1_3" index="36" slack="0"/>
  <constraint name="eq10_visit_1_3" index="37" slack="0"/>
  <constraint name="eq9_visit_1_5" index="38" slack="0"/>
  <constraint name="eq10_visit_1_5" index="39" slack="0"/>
  <constraint name="eq12_emit_1_5" index="40" slack="0"/>
  <constraint name="eq13_carry_1_5_3" index="41" slack="0"/>
  <constraint name="eq7_once_0" index="42" slack="0"/>
  <constraint name="eq7_once_1" index="43" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="x_0_0_1" index="0" value="1"/>
  <variable name="x_0_1_0" index="1" value="0"/>
  <variable name="x_0_1_2" index="2" value="1"/>
  <variable name="x_0_1_4" index="3" value="1"/>
  <variable name="x_0_2_1" index="4" value="0"/>
  <variable name="x_0_2_3" index="5" value="1"/>
  <variable name="x_0_3_2" index="6" value="0"/>
  <variable name="x_0_4_1" index="7" value="1"/>
  <variable name="y_0_0" index="8" value="1"/>
  <variable name="y_0_1" index="9" value="0"/>
  <variable name="p_0_0" index="10" value="1"/>
  <variable name="p_0_1" index="11" value="1"/>
  <variable name="p_0_2" index="12" value="1"/>
  <variable name="p_0_3" index="13" value="0"/>
  <variable name="p_0_4" index="14" value="1"/>
  <variable name="f_0_0_1" index="15" value="1"/>
  <variable name="f_0_1_0" index="16" value="0"/>
  <variable name="f_0_1_2" index="17" value="3"/>
  <variable name="f_0_1_4" index="18" value="0"/>
  <variable name="f_0_2_1" index="19" value="0"/>
  <variable name="f_0_2_3" index="20" value="4"/>
  <variable name="f_0_3_2" index="21" value="0"/>
  <variable name="f_0_4_1" index="22" value="1"/>
  <variable name="x_1_5_3" index="23" value="1"/>
  <variable name="y_1_1" index="24" value="1"/>
  <variable name="p_1_3" index="25" value="0"/>
  <variable name="p_1_5" index="26" value="1"/>
  <variable name="f_1_5_3" index="27" value="1"/>
 </variables>
</CPLEXSolution>
