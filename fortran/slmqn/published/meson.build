signatures += files('slmqn_published.pyf')
