name: Taylor-Green vortex in a periodic cube
flow: { mach: 0.1, reynolds: 100 }
initial:
  velocity: [sin(x) * cos(y) * cos(z), -cos(x) * sin(y) * cos(z), 0]
  pressure: 1 + 1.4 * 0.1^2 / 16 * (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2)
domain:
  min: [-3.141592653589793, -3.141592653589793, -3.141592653589793]
  max: [3.141592653589793, 3.141592653589793, 3.141592653589793]
  boundaries: { xmin: periodic, ymin: periodic, zmin: periodic }
mesh: { cells: [8, 8, 8] }
solve: { mode: unsteady, endTime: 2 }
