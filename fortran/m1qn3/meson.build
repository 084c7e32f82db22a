signatures += files('m1qn3.pyf')
