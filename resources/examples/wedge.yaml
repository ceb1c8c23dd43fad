# The half angle is 15°. Behind the oblique shock, theory gives 2.822 times the stream's pressure.
name: Wedge at Mach 3
bodies:
  - polygon: [[0, 0], [1, -0.26795], [1, 0.26795]]
flow: { mach: 3, temperature: 217 }
