c     The settings and counts that BBVSCG keeps between calls, and the
c     routines that write and read them.

      subroutine bbdflt(pfreq, derv, max)
c     Restore the default settings, and clear the counts.
c
c     pfreq, derv, max  in  As for BBVSCG.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer pfreq, derv, max

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      call pyqn_bbvscg_defaults(iv)
      iv(i_pfreq) = pfreq
      call pyqn_bbvscg_saved(.true., iv, rv)
      call zzesrt(0, derv, max)
      end

      subroutine zzesrt(fscale, derv, max)
c     Control evaluation, and clear what ZZEGET and ZZECHK report.
c
c     fscale     in  Minimise 0: f; 1: f + 1; 2: f**2; 3: -1/(1 + f**2);
c                    4: sqrt(1 + f**2); 5: f**3.
c     derv, max  in  As for BBVSCG.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer fscale, derv, max

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      iv(i_fscale) = fscale
      iv(i_derv) = derv
      iv(i_max) = max
      iv(i_evaluations) = 0
      iv(i_compared) = 0
      iv(i_skipped) = 0
      iv(i_worst_index) = 0
      iv(i_worst_count) = 0
      rv(r_worst_error) = 0d0
      rv(r_decimals) = 0d0
      rv(r_time) = 0d0
      call pyqn_bbvscg_saved(.true., iv, rv)
      end

      subroutine zzeset(trf, trg, unit)
c     Control the trace of evaluations, between BBDFLT and BBLNIR.
c
c     trf, trg  in  Whether to print each f, and each g.
c     unit      in  Where to print them.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      logical trf, trg
      integer unit

      call pyqn_bbvscg_set_flag(i_trf, trf)
      call pyqn_bbvscg_set_flag(i_trg, trg)
      call pyqn_bbvscg_set(i_trace_unit, unit)
      end

      subroutine zzpset(unit, grad, pfreq)
c     Control the printing of iterates, between BBDFLT and BBLNIR.
c
c     unit   in  Where to print.
c     grad   in  Whether g is printed with x.
c     pfreq  in  As for BBVSCG.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer unit, pfreq
      logical grad

      call pyqn_bbvscg_set(i_unit, unit)
      call pyqn_bbvscg_set_flag(i_grad, grad)
      call pyqn_bbvscg_set(i_pfreq, pfreq)
      end

      subroutine zztset(norm, type)
c     Choose the termination test, between BBDFLT and BBLNIR.
c
c     norm  in  1: the sum of magnitudes; 2: Euclidean; 3: the largest.
c     type  in  1: the gradient; 2: the step; 3: the gradient, relative
c               to x; 4: 1 and 2; 5: the default of the 1989 revision.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer norm, type

      call pyqn_bbvscg_set(i_norm, norm)
      call pyqn_bbvscg_set(i_type, type)
      end

      subroutine bbtset(norm, type)
c     ZZTSET, under the name that section 3.10 of the paper gives it.
      implicit none
      integer norm, type

      call zztset(norm, type)
      end

      subroutine bbmset(meth)
c     Choose the method, between BBDFLT and BBLNIR.  An addition: the
c     paper does not give the arguments of BBLSET, which did this.
c
c     meth  in  0: the full matrix if it fits, else all the updates that
c               fit; > 0: at most so many updates; -1: at most n; -2:
c               the full matrix; -3: plain conjugate gradients.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer meth

      call pyqn_bbvscg_set(i_meth, meth)
      end

      subroutine zzeget(fnct, grct, time)
c     The cost of the evaluations since BBDFLT or ZZESRT.
c
c     fnct, grct  out  The values and the gradients computed, without
c                      those for differences.  The two are equal.
c     time        out  The processor seconds that they took.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer fnct, grct
      double precision time

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      fnct = int(iv(i_evaluations))
      grct = fnct
      time = rv(r_time)
      end

      subroutine zzechk(error, deciml, index, iterat)
c     The gradient checks of DERV 3, since BBDFLT or ZZESRT.
c
c     error          out  The worst error; negative if a component was
c                         too small to check.
c     deciml         out  The mean number of decimals of agreement.
c     index, iterat  out  The component and the evaluation of the worst.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      double precision error, deciml
      integer index, iterat

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      call pyqn_bbvscg_agreement(iv, rv, error, deciml)
      index = int(iv(i_worst_index))
      iterat = int(iv(i_worst_count))
      end

      subroutine bbiget(iter)
c     An addition: the paper gives no way to read this count.
c
c     iter  out  The iterations of the last run.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer iter

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      iter = int(iv(i_iterations))
      end

      subroutine pyqn_bbvscg_set(slot, value)
c     Change one saved setting.
c
c     slot, value  in  Its place in iv, and its new value.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
      integer*8 slot
      integer value

      integer*8 iv(n_ints)
      double precision rv(n_reals)

      call pyqn_bbvscg_saved(.false., iv, rv)
      iv(slot) = value
      call pyqn_bbvscg_saved(.true., iv, rv)
      end

      subroutine pyqn_bbvscg_set_flag(slot, flag)
c     pyqn_bbvscg_set for a logical setting.
      implicit none
      integer*8 slot
      logical flag

      call pyqn_bbvscg_set(slot, 0)
      if (flag) call pyqn_bbvscg_set(slot, 1)
      end

      subroutine pyqn_bbvscg_saved(store, iv, rv)
c     The state that the classic routines keep between calls.
c
c     store   in      True: keep iv and rv.  False: fetch them.
c     iv, rv  in/out  The state; before any call, the defaults.
      implicit none
      include 'methods/bbvscg/bbvscg.inc'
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
