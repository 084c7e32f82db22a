      subroutine pyqn_bbvscg_storage(n, hdim, iv, used)
c     Choose the method from METH and the room, as section 3.8 of the
c     paper does, and check the other settings.
c
c     hdim  in      The words available for the inverse Hessian.
c     iv    in/out  The settings; then also i_full, i_m and i_status.
c     used  out     The words that the method needs.
      implicit none
      include 'bbvscg/bbvscg.inc'
      integer*8 n, hdim, iv(n_ints), used

      integer*8 meth, triangle
      logical valid

      meth = iv(i_meth)
      valid = n .ge. 1 .and. meth .ge. meth_plain
     &        .and. iv(i_norm) .ge. 1 .and. iv(i_norm) .le. 3
     &        .and. iv(i_type) .ge. 1 .and. iv(i_type) .le. 5
      if (iv(i_reverse) .eq. 0) then
         valid = valid .and. iv(i_derv) .ge. 1 .and. iv(i_derv) .le. 3
     &           .and. iv(i_fscale) .ge. 0 .and. iv(i_fscale) .le. 5
      end if

      triangle = n*(n + 1)/2
      used = 0
      iv(i_full) = 0
      iv(i_m) = 0
      iv(i_status) = status_running
      if (hdim .lt. 0 .or.
     &    (meth .eq. meth_full .and. hdim .lt. triangle)) then
         iv(i_status) = status_storage
      else if (.not. valid) then
         iv(i_status) = status_invalid
      else if (meth .eq. meth_full .or.
     &         (meth .eq. meth_auto .and. hdim .ge. triangle)) then
         iv(i_full) = 1
         used = triangle
      else if (meth .ne. meth_plain) then
         iv(i_m) = hdim/(2*n + 2)
         if (meth .eq. meth_updates) iv(i_m) = min(iv(i_m), n)
         if (meth .gt. 0) iv(i_m) = min(iv(i_m), meth)
         used = iv(i_m)*(2*n + 2)
      end if
      end
