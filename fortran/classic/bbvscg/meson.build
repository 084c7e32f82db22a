portable_sources += files(
  'bbvscg.f', 'shell.f', 'settings.f', 'either.f', 'run.f', 'evaluation.f', 'log.f',
)

shells += {'bbvscg_1989': {'sources': files('v1989.f')}}
