sweeping_sources += files('iterate.f', 'scaling.f', 'search.f', 'pairs.f', 'stop.f', 'probe.f')
layouts += files('lbfgs.inc')
signatures += files('lbfgs.pyf')
