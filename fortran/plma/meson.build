signatures += files('plma.pyf')
