      subroutine pyqn_e04dgf_defaults(level, list, opt)
c     Give every option its default.
c
c     level, list  in   The default Print Level, and 1 for List.
c     opt          out  The options.  Most are marked by a value out of
c                       range, for pyqn_e04dgf_settle to replace.
      implicit none
      include 'e04dgf.inc'
      integer level, list
      double precision opt(n_options)

      integer*8 k

      do k = 1, n_options
         opt(k) = -2d0
      end do
      opt(o_usual_print) = level
      opt(o_usual_list) = list
      opt(o_list) = list
      opt(o_has_estimate) = 0d0
      end
