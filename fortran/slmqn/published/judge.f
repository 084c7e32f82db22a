      subroutine pyqn_slmqn_pub_judge(n, x, f, lower, upper, v, buf,
     &                                iv, rv, request)
c     Take f at the trial point.  Ask for the gradient if it meets the
c     paper's condition (6); otherwise shorten the step.
c     The arguments are those of pyqn_slmqn_pub_advance.
      implicit none
      include 'slmqn_published.inc'
      integer*8 n, iv(n_ints), request
      double precision x(n), f, lower(*), upper(*), v(n, *)
      double precision buf(n_sums + n_maxima), rv(n_reals)

      double precision factor, linear, parabola
      logical pyqn_finite
      external pyqn_finite

      iv(i_evaluations) = iv(i_evaluations) + 1
      factor = shortest
      if (pyqn_finite(f)) then
         if (f .le. rv(r_threshold)) then
            rv(r_trial_f) = f
            iv(i_phase) = ph_gradient
            request = ask_gradient
            return
         end if
         linear = rv(r_step)*rv(r_slope)
         parabola = -linear/(2d0*(f - rv(r_f) - linear))
         if (parabola .gt. shortest) factor = min(parabola, longest)
      end if
      call pyqn_slmqn_pub_retreat(n, x, factor, lower, upper, v, buf,
     &                            iv, rv, request)
      end
