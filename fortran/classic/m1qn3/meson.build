portable_sources += files('m1qn3.f', 'mlis3.f', 'omega2.f', 'shell.f', 'run.f', 'log.f')
# A program may bring its own copy of any of these, so each needs a file to itself.
portable_sources += files(
  'stock/ctcabe.f', 'stock/ctonbe.f', 'stock/dystbl.f', 'stock/ecube.f', 'stock/euclid.f',
  'stock/mupdts.f', 'stock/simul_rc.f', 'stock/ystbl.f',
)
layouts += files('m1qn3_log.inc')
signatures += files('m1qn3_classic.pyf')
