      subroutine pyqn_m1qn3_survey(n, g, iv, rv, w)
c     The stages of job_survey.
      implicit none
      include 'm1qn3/m1qn3.inc'
      include 'precision.inc'
      integer*8 n, iv(n_ints)
      double precision g(n), rv(n_reals), w(*)

      integer*8 at
      double precision pyqn_dot, pyqn_sup_norm
      external pyqn_dot, pyqn_sup_norm

      at = iv(i_at_g)
      if (iv(i_stage) .eq. 1) then
         rv(r_gnorm) = pyqn_sup_norm(n, w(at))
         if (abs(rv(r_gnorm)) .le. largest .and.
     &          abs(rv(r_f)) .le. largest) then
            call pyqn_m1qn3_product(n, g, iv, rv, w, at, at)
         else
            iv(i_job) = job_none
         end if

      else if (iv(i_stage) .eq. 2) then
         rv(r_gg) = rv(r_product)
         if (iv(i_norm) .eq. norm_two) then
            rv(r_gnorm) = sqrt(pyqn_dot(n, w(at), w(at)))
         else if (iv(i_norm) .eq. norm_product) then
            rv(r_gnorm) = sqrt(rv(r_gg))
         end if
         if (iv(i_mode) .eq. mode_modern) call pyqn_m1qn3_product(n, g,
     &      iv, rv, w, iv(i_at_x), iv(i_at_x))

      else
         rv(r_xx) = rv(r_product)
         iv(i_job) = job_none
      end if
      end
