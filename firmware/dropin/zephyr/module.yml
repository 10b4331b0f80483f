name: araim
build:
  cmake: .
  kconfig: Kconfig
