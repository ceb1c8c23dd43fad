# The mesh starts coarse and at degree 1, and is refined until the drag is good to 0.1 %.
name: Cylinder with its drag to 0.1 %
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.1, reynolds: 40 }
solve:
  accuracy: { cd: 0.001 }
