      subroutine pyqn_slmqni_accept(n, x, f, g, iv, rv, w, totals, t)
c     Make the trial the iterate, and its step the newest pair.
c
c     totals  in  Those of the measure pass.
c     t       in  The first step of the next search.
c     The other arguments are those of pyqn_slmqni_tell.
      implicit none
      include 'slmqn/improved/slmqn_improved.inc'
      integer*8 n, iv(n_ints)
      double precision x(n), f, g(n), rv(n_reals), w(*), totals(of_far)
      double precision t

      integer*8 own, words
      external pyqn_slmqni_move_pass

      call pyqn_slmqni_pair(f, totals, iv, rv)
      iv(i_accepted) = 1
      rv(r_f) = f
      rv(r_gnorm) = totals(of_gnorm)
      rv(r_step) = rv(r_t)
      call pyqn_slmqni_open(iv, rv, t)

      iv(i_kept) = min(iv(i_pairs), iv(i_m) - iv(i_fresh))
      if (iv(i_fresh) .ne. 0) then
         if (iv(i_pairs) .gt. iv(i_kept)) call pyqn_slmqni_drop(iv(i_m),
     &      w(iv(i_at_gram)), w(iv(i_at_churn)))
         iv(i_pairs) = iv(i_kept) + 1
         iv(i_newest) = mod(iv(i_newest), iv(i_m)) + 1
      end if

c     The changes to R and to the churn are added up row by row and need
c     no lanes, so each lane carries a sum of its own.  They are taken
c     from where the sweep leaves the lanes, before it folds them.
      own = 2*iv(i_pairs)
      words = iv(i_kept)*(iv(i_kept) + 3)/2
      iv(i_sums) = own + (words + lanes - 1)/lanes
      iv(i_maxima) = 0
      call pyqn_slmqni_pass(pyqn_slmqni_move_pass, phase_moved,
     &   n, x, g, iv, rv, w)
      call pyqn_copy(words, w(iv(i_at_lanes) + lanes*own),
     &   w(iv(i_at_totals) + own))
      iv(i_sums) = own + words
      end
