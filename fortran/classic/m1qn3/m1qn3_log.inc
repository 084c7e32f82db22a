c     The most text that one event prints.  m1qn3_classic.pyf gives
c     Python's buffers the same sizes.
      integer*8 log_lines, log_width
      parameter (log_lines = 8)
      parameter (log_width = 120)
