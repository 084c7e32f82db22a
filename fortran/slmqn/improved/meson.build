signatures += files('slmqn_improved.pyf')
