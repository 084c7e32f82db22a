double_sources += files('slmqn.f', 'pairs.f', 'box.f')
layouts += files('slmqn_published.inc')
signatures += files('slmqn_published.pyf')
