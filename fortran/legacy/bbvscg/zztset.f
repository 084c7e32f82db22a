      subroutine zztset(norm, type)
c     Choose the termination test, between BBDFLT and BBLNIR.
c
c     norm  in  1: the sum of magnitudes; 2: Euclidean; 3: the largest.
c     type  in  1: the gradient; 2: the step; 3: the gradient, relative
c               to x; 4: 1 and 2; 5: the default of the 1989 revision.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer norm, type

      call pyqn_bbvscg_set(i_norm, norm)
      call pyqn_bbvscg_set(i_type, type)
      end
