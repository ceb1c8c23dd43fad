# The half angle is 15°. On the wall, Taylor and Maccoll's theory gives 2.091 times the stream's pressure.
name: Cone at Mach 3
dimension: axisymmetric
bodies:
  - polygon: [[0, 0], [1, 0], [1, 0.26795]]
flow: { mach: 3, temperature: 217 }
