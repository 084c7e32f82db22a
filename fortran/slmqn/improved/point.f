      subroutine pyqn_slmqni_point(n, iv, w, t, x)
c     x = P(iterate + td), with the bits of a trial.  The state stays as
c     it is, and no other process takes part.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 n, iv(n_ints)
      double precision w(*), t, x(n)

      integer*8 i, own_iv(n_ints)
      double precision own_rv(n_reals)
      external pyqn_slmqni_place_pass

      do i = 1, n_ints
         own_iv(i) = iv(i)
      end do
      own_rv(r_t) = t
      call pyqn_slmqni_place(pyqn_slmqni_place_pass,
     &   n, x, w(iv(i_at_g)), own_iv, own_rv, w)
      end
