# The exact flow keeps its total pressure, so any loss is the error of the wall.
name: Slip wall of a cylinder at Mach 0.38
bodies:
  - circle: { radius: 1 }
flow: { mach: 0.38 }
method: { order: 3, wallPressure: riemann }
