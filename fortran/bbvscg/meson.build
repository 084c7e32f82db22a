signatures += files('bbvscg.pyf')
