      subroutine pyqn_e04dgf_message(ifail, text)
c     Say in words why a run ended.
c
c     ifail  in   Its code.
c     text   out  The reason, in at most 76 characters.
      implicit none
      integer ifail
      character*80 text

      if (ifail .lt. 0) then
         text = 'objfun asked to stop.'
      else if (ifail .eq. 0) then
         text = 'Optimal solution found.'
      else if (ifail .eq. 3) then
         text = 'Too many iterations: raise Iteration Limit, '//
     &          'or check the gradient.'
      else if (ifail .eq. 4) then
         text = 'Maximum Step Length is too small to change x.'
      else if (ifail .eq. 6) then
         text = 'No lower point found: check F, the gradient and '//
     &          'Optimality Tolerance.'
      else if (ifail .eq. 7) then
         text = 'Large errors in the gradient: Verify Level = 1 '//
     &          'lists the elements.'
      else if (ifail .eq. 8) then
         text = 'The gradient at the starting point is too small: '//
     &          'start elsewhere.'
      else
         text = 'n must be at least 1.'
      end if
      end
