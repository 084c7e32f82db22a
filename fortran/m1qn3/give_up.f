      subroutine pyqn_m1qn3_give_up(n, x, f, g, iv, rv, w, omode)
c     Leave a line search at its left end, the last point that passed
c     the test of decrease.
c
c     omode  in  Why: 3, 5 or 6, as in the manual.
c     The other arguments are those of pyqn_m1qn3.
      implicit none
      include 'm1qn3/m1qn3.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*)
      integer omode

      integer code

      code = omode
      if (omode .eq. 6 .and. iv(i_right_indic) .lt. 0)
     &   code = int(iv(i_right_indic))

      if (iv(i_mode) .ne. mode_modern) then
         rv(r_step) = rv(r_left_t)
         f = rv(r_left_f)
         call pyqn_copy(n, w(iv(i_at_x)), x)
         if (rv(r_left_t) .gt. 0d0) then
            call pyqn_axpy(n, rv(r_left_t), w(iv(i_at_d)), x)
         else
            call pyqn_copy(n, w(iv(i_at_g)), g)
         end if
         call pyqn_m1qn3_stop(iv, code)
         return
      end if

      if (rv(r_left_t) .gt. 0d0 .and. rv(r_left_f) .lt. rv(r_f)) then
c        Progress, though with no pair to learn from.
         call pyqn_axpy(n, rv(r_left_t), w(iv(i_at_d)), w(iv(i_at_x)))
         call pyqn_copy(n, w(iv(i_at_v)), w(iv(i_at_g)))
         rv(r_f) = rv(r_left_f)
         rv(r_step) = rv(r_left_t)
         iv(i_accepted) = 1
         iv(i_verdict) = verdict_accept
      end if
      rv(r_left_t) = 0d0
      call pyqn_m1qn3_restart(iv, rv, code)
      end
