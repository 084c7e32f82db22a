double_sources += files('slmqn.f', 'task.f')
layouts += files('slmqn_log.inc')
