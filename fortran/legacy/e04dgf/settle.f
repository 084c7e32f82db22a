      subroutine pyqn_e04dgf_settle(n, given, opt)
c     Work out the options of one run.
c
c     given  in   The options as they were set.
c     opt    out  The same, with defaults for those out of range.
      implicit none
      include 'e04dgf.inc'
      integer*8 n
      double precision given(n_options), opt(n_options)

      include 'precision.inc'
      double precision count

      call pyqn_copy(n_options, given, opt)
      count = dble(n)
      if (opt(o_precision) .lt. roundoff .or. opt(o_precision) .ge. 1d0)
     &   opt(o_precision) = roundoff**0.9d0
      if (opt(o_optimality) .lt. opt(o_precision) .or.
     &    opt(o_optimality) .ge. 1d0)
     &   opt(o_optimality) = opt(o_precision)**0.8d0
      if (opt(o_linesearch) .lt. 0d0 .or. opt(o_linesearch) .ge. 1d0)
     &   opt(o_linesearch) = 0.9d0
      if (opt(o_max_step) .le. 0d0) opt(o_max_step) = 1d20
      if (opt(o_iterations) .lt. 0d0)
     &   opt(o_iterations) = max(50d0, 5*count)
      if (opt(o_print) .lt. 0d0) opt(o_print) = opt(o_usual_print)
      if (abs(opt(o_verify)) .gt. 1d0) opt(o_verify) = 0d0
      if (opt(o_last_check) .lt. 1d0 .or. opt(o_last_check) .gt. count)
     &   opt(o_last_check) = count
      if (opt(o_first_check) .lt. 1d0 .or.
     &    opt(o_first_check) .gt. opt(o_last_check))
     &   opt(o_first_check) = 1d0
c     These two must fit a default INTEGER.
      opt(o_iterations) = min(opt(o_iterations), 2147483647d0)
      opt(o_print) = min(opt(o_print), 2147483647d0)
      end
