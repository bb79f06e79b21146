<RefDcon version="1">
  <Reference compound="TSP" positionPpm="0" widthHz="1.2" gaussianWidthHz="0.3" intensity="5000000">
    <Region leftPpm="0.07" rightPpm="-0.07" />
    <Satellite sharePercent="1.1" couplingHz="120" shiftPpb="-1.5" />
    <Excluded leftPpm="0.05" rightPpm="0.04" />
  </Reference>
  <Correction name="urine_10" nucleus="1H" frequencyMHz="600.13" sweepWidthHz="7200" acquisitionSeconds="0.25" shiftHz="-1.5" widthBeforeHz="2.5" widthAfterHz="1.25" signalToNoise="INF" stepSeconds="0.25">
    <Reference compound="Singlet" positionPpm="0" widthHz="1.25" gaussianWidthHz="0" intensity="1">
      <Region leftPpm="0.1" rightPpm="-0.1" />
    </Reference>
    <Warning id="LowSignalToNoise" message="The reference line is weak." />
    <Points count="2">AAAAAAAA8D8AAAAAAAAAAAAAAAAAAABAAAAAAAAA4L8=</Points>
  </Correction>
</RefDcon>
