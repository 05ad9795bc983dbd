<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="detour.mps"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="5"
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
   maxX="2"
   maxSlack="5"/>
 <linearConstraints>
  <constraint name="eq5_4_source" index="0" slack="0"/>
  <constraint name="eq5_5_target" index="1" slack="0"/>
  <constraint name="eq5_6_flow_1" index="2" slack="0"/>
  <constraint name="once_1" index="3" slack="1"/>
  <constraint name="eq5_6_flow_4" index="4" slack="0"/>
  <constraint name="eq5_7_taken_4" index="5" slack="0"/>
  <constraint name="once_5" index="6" slack="0"/>
  <constraint name="eq5_8_riders" index="7" slack="0"/>
  <constraint name="eq5_13_order_0_1" index="8" slack="-3"/>
  <constraint name="eq5_13_order_0_4" index="9" slack="0"/>
  <constraint name="eq5_13_order_1_5" index="10" slack="-5"/>
  <constraint name="eq5_13_order_4_5" index="11" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="x_0_1" index="0" value="0"/>
  <variable name="x_0_4" index="1" value="1"/>
  <variable name="x_1_5" index="2" value="0"/>
  <variable name="x_4_5" index="3" value="1"/>
  <variable name="y_4" index="4" value="1"/>
  <variable name="u_0" index="5" value="0"/>
  <variable name="u_1" index="6" value="0"/>
  <variable name="u_4" index="7" value="1"/>
  <variable name="u_5" index="8" value="2"/>
 </variables>
</CPLEXSolution>
