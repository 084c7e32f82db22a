# A program may bring its own copy of a published routine, so each needs a file to itself.
portable_sources += files(
  'ctcabe.f', 'ctonbe.f', 'dystbl.f', 'ecube.f', 'euclid.f', 'm1qn3.f', 'mlis3.f', 'mupdts.f',
  'set_omega2.f', 'simul_rc.f', 'ystbl.f',
  'shell/drive.f', 'shell/omega2.f', 'shell/open.f', 'shell/print.f', 'shell/serve.f',
  'run/advance.f', 'run/due.f', 'run/layout.f', 'run/mlis3_setup.f', 'run/mlis3_step.f',
  'run/ring.f', 'run/setup.f',
  'log/end.f', 'log/iteration.f', 'log/log.f', 'log/squeeze.f', 'log/start.f', 'log/trial.f',
  'log/update.f',
)
layouts += files('m1qn3_log.inc')
signatures += files('m1qn3_published.pyf')
