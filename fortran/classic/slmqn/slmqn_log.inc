c     The most lines that one call prints, and their length.  Their
c     product is also in slmqn_classic.pyf.
      integer max_lines, line_length
      parameter (max_lines = 4)
      parameter (line_length = 160)
