portable_sources += files('bbvscg.f', 'shell.f', 'settings.f', 'run.f', 'evaluation.f', 'log.f')
