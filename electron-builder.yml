appId: app.cutwater.workbench
productName: Cutwater
directories:
  output: release
  buildResources: resources/icons
# Backend and solver run from their sources on the bundled Node, which cannot read an archive.
asar: false
# The native modules are loaded by the bundled Node, never by Electron.
npmRebuild: false
files:
  - dist/**
  - electron/backend/**
  - solver/**
  - resources/**
  - LICENSE
  - '!node_modules/node/node_modules/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'
extraResources:
  # Named outright, since executables inside packages are left out by default on some systems.
  - from: node_modules/node/bin
    to: app/node_modules/node/bin
linux:
  target: [AppImage, tar.gz]
  category: Science
mac:
  target: dmg
  category: public.app-category.productivity
win:
  target: nsis
