name: Inviscid cylinder, which has no drag
bodies:
  - circle: { radius: 0.5 }
flow: { mach: 0.3 }
