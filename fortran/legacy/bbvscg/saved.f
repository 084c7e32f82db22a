      subroutine pyqn_bbvscg_saved(store, iv, rv)
c     The state that the published routines keep between calls.
c
c     store   in      True: keep iv and rv.  False: fetch them.
c     iv, rv  in/out  The state; before any call, the defaults.
      implicit none
      include 'bbvscg/bbvscg.inc'
      logical store
      integer*8 iv(n_ints)
      double precision rv(n_reals)

      integer*8 i, kept_iv(n_ints)
      double precision kept_rv(n_reals)
      logical fresh
      save kept_iv, kept_rv, fresh
      data kept_iv /n_ints*0/, kept_rv /n_reals*0d0/, fresh /.true./

      if (fresh) call pyqn_bbvscg_defaults(kept_iv)
      fresh = .false.
      if (store) then
         do i = 1, n_ints
            kept_iv(i) = iv(i)
         end do
         call pyqn_copy(n_reals, rv, kept_rv)
      else
         do i = 1, n_ints
            iv(i) = kept_iv(i)
         end do
         call pyqn_copy(n_reals, kept_rv, rv)
      end if
      end
