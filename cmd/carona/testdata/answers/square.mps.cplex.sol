<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="square.mps"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="130"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="1"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="4"
   maxSlack="7"/>
 <linearConstraints>
  <constraint name="leave_0" index="0" slack="0"/>
  <constraint name="enter_1" index="1" slack="0"/>
  <constraint name="flow_0_0" index="2" slack="0"/>
  <constraint name="flow_0_1" index="3" slack="0"/>
  <constraint name="flow_0_2" index="4" slack="0"/>
  <constraint name="flow_0_3" index="5" slack="0"/>
  <constraint name="budget_0" index="6" slack="1.0299999999574538e-06"/>
  <constraint name="leave_1" index="7" slack="0"/>
  <constraint name="enter_2" index="8" slack="0"/>
  <constraint name="pair_1_2" index="9" slack="0"/>
  <constraint name="pair_1_3" index="10" slack="1"/>
  <constraint name="rise_1_2" index="11" slack="0"/>
  <constraint name="fall_1_1" index="12" slack="0"/>
  <constraint name="fall_1_2" index="13" slack="1"/>
  <constraint name="flow_1_1" index="14" slack="0"/>
  <constraint name="flow_1_2" index="15" slack="0"/>
  <constraint name="flow_1_3" index="16" slack="0"/>
  <constraint name="budget_1" index="17" slack="1.0299999999574538e-06"/>
  <constraint name="leave_2" index="18" slack="0"/>
  <constraint name="enter_3" index="19" slack="0"/>
  <constraint name="pair_2_3" index="20" slack="0"/>
  <constraint name="rise_2_1" index="21" slack="0"/>
  <constraint name="rise_2_2" index="22" slack="1"/>
  <constraint name="fall_2_2" index="23" slack="0"/>
  <constraint name="leave_3" index="24" slack="0"/>
  <constraint name="enter_4" index="25" slack="0"/>
  <constraint name="rise_3_2" index="26" slack="1"/>
  <constraint name="fall_3_2" index="27" slack="0"/>
  <constraint name="flow_2_3" index="28" slack="0"/>
  <constraint name="flow_2_4" index="29" slack="0"/>
  <constraint name="budget_2" index="30" slack="0"/>
  <constraint name="aboard_0_1_1" index="31" slack="0"/>
  <constraint name="aboard_0_2_1" index="32" slack="0"/>
  <constraint name="aboard_0_3_1" index="33" slack="0"/>
  <constraint name="aboard_1_2_1" index="34" slack="0"/>
  <constraint name="aboard_1_2_2" index="35" slack="0"/>
  <constraint name="aboard_1_3_1" index="36" slack="0"/>
  <constraint name="aboard_1_3_2" index="37" slack="0"/>
  <constraint name="aboard_1_4_1" index="38" slack="0"/>
  <constraint name="aboard_2_1_1" index="39" slack="0"/>
  <constraint name="aboard_2_1_2" index="40" slack="0"/>
  <constraint name="aboard_2_3_1" index="41" slack="0"/>
  <constraint name="aboard_2_3_2" index="42" slack="0"/>
  <constraint name="aboard_2_4_1" index="43" slack="0"/>
  <constraint name="aboard_3_1_1" index="44" slack="0"/>
  <constraint name="aboard_3_1_2" index="45" slack="0"/>
  <constraint name="aboard_3_2_1" index="46" slack="0"/>
  <constraint name="aboard_3_2_2" index="47" slack="0"/>
  <constraint name="aboard_3_4_1" index="48" slack="0"/>
  <constraint name="order_0_1" index="49" slack="0"/>
  <constraint name="order_0_2" index="50" slack="-6"/>
  <constraint name="order_0_3" index="51" slack="-7"/>
  <constraint name="order_1_2" index="52" slack="0"/>
  <constraint name="order_1_3" index="53" slack="-6"/>
  <constraint name="order_1_4" index="54" slack="-7"/>
  <constraint name="order_2_1" index="55" slack="-3"/>
  <constraint name="order_2_3" index="56" slack="0"/>
  <constraint name="order_2_4" index="57" slack="-6"/>
  <constraint name="order_3_1" index="58" slack="-2"/>
  <constraint name="order_3_2" index="59" slack="-3"/>
  <constraint name="order_3_4" index="60" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="x_0_1_0" index="0" value="0"/>
  <variable name="x_0_1_1" index="1" value="1"/>
  <variable name="x_0_2_0" index="2" value="0"/>
  <variable name="x_0_2_1" index="3" value="0"/>
  <variable name="x_0_3_0" index="4" value="0"/>
  <variable name="x_0_3_1" index="5" value="0"/>
  <variable name="x_1_2_0" index="6" value="0"/>
  <variable name="x_1_2_1" index="7" value="0"/>
  <variable name="x_1_2_2" index="8" value="1"/>
  <variable name="x_1_3_0" index="9" value="0"/>
  <variable name="x_1_3_1" index="10" value="0"/>
  <variable name="x_1_3_2" index="11" value="0"/>
  <variable name="x_1_4_0" index="12" value="0"/>
  <variable name="x_1_4_1" index="13" value="0"/>
  <variable name="x_2_1_0" index="14" value="0"/>
  <variable name="x_2_1_1" index="15" value="0"/>
  <variable name="x_2_1_2" index="16" value="0"/>
  <variable name="x_2_3_0" index="17" value="0"/>
  <variable name="x_2_3_1" index="18" value="1"/>
  <variable name="x_2_3_2" index="19" value="0"/>
  <variable name="x_2_4_0" index="20" value="0"/>
  <variable name="x_2_4_1" index="21" value="0"/>
  <variable name="x_3_1_0" index="22" value="0"/>
  <variable name="x_3_1_1" index="23" value="0"/>
  <variable name="x_3_1_2" index="24" value="0"/>
  <variable name="x_3_2_0" index="25" value="0"/>
  <variable name="x_3_2_1" index="26" value="0"/>
  <variable name="x_3_2_2" index="27" value="0"/>
  <variable name="x_3_4_0" index="28" value="1"/>
  <variable name="x_3_4_1" index="29" value="0"/>
  <variable name="y_0" index="30" value="1"/>
  <variable name="f_0_0_1_1" index="31" value="1"/>
  <variable name="f_0_1_2_2" index="32" value="1"/>
  <variable name="f_0_3_2_2" index="33" value="0"/>
  <variable name="y_1" index="34" value="1"/>
  <variable name="f_1_1_2_2" index="35" value="1"/>
  <variable name="f_1_1_3_2" index="36" value="0"/>
  <variable name="f_1_2_3_1" index="37" value="1"/>
  <variable name="f_1_2_3_2" index="38" value="0"/>
  <variable name="y_2" index="39" value="0"/>
  <variable name="u_0" index="40" value="0"/>
  <variable name="u_1" index="41" value="1"/>
  <variable name="u_2" index="42" value="2"/>
  <variable name="u_3" index="43" value="3"/>
  <variable name="u_4" index="44" value="4"/>
 </variables>
</CPLEXSolution>
