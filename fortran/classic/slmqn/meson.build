double_sources += files('slmqn.f', 'task.f')
layouts += files('slmqn_log.inc')
signatures += files('slmqn_classic.pyf')
