double_sources += files(
  'check.f', 'log_end.f', 'log_iterate.f', 'relay.f', 'slmqn.f', 'task.f', 'write.f',
)
layouts += files('slmqn_log.inc')
